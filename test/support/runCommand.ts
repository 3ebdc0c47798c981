import { execFile } from 'node:child_process';
import { COMMAND, neutralEnv } from './serverProcess.js';

/** Runs `vpp-atlas` to its end. */
export function runCommand(
  args: string[],
  { input = '', env = {}, cwd }: { input?: string | Buffer; env?: Record<string, string>; cwd?: string } = {},
): Promise<{ code: number; stdout: string; stderr: string }> {
  return new Promise((resolve) => {
    const options = { cwd, env: { ...neutralEnv(), ...env } };
    const child = execFile(process.execPath, [COMMAND, ...args], options, (_, stdout, stderr) =>
      resolve({ code: child.exitCode!, stdout, stderr }),
    );
    child.stdin!.on('error', () => {}).end(input);
  });
}
