import { type ChildProcess, spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { ApiClient } from './apiClient.js';
import { eventually } from './eventually.js';

export const COMMAND = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

export interface ServerProcessOptions {
  args?: string[];
  /** Without `DATABASE_URL` it runs its own PostgreSQL. */
  env?: Record<string, string | undefined>;
  dataDir?: string;
  /** Arguments for node, ending with the script. */
  command?: string[];
}

const ROOT_KEY = randomUUID();
const processes = new Set<ServerProcess>();
const folders = new Set<string>();

/** A folder that `stopProcesses` removes. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(path.join(tmpdir(), 'vpp-atlas-test-'));
  folders.add(folder);
  return folder;
}

/** For `afterAll`: ends every process that was started, and removes their folders. */
export async function stopProcesses(): Promise<void> {
  await Promise.all([...processes].map((server) => server.stop()));
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
  processes.clear();
  folders.clear();
}

/** This process's environment without what would configure a server. */
export function neutralEnv(): Record<string, string | undefined> {
  const isSetting = (name: string) => /^(VPP_ATLAS_|DATABASE_URL$|PORT$|NODE_ENV$)/.test(name);
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !isSetting(name)));
}

/** `vpp-atlas serve` as a child process on loopback. It keeps its port and its folder when started again. */
export class ServerProcess {
  readonly root = new ApiClient(this, ROOT_KEY);
  readonly dataDir: string;
  url = '';
  /** What it has printed and logged since it was last started. */
  output = '';
  /** Its exit code, or the signal that ended it. */
  exited!: Promise<number | string>;
  #child?: ChildProcess;

  constructor(readonly options: ServerProcessOptions = {}) {
    this.dataDir = options.dataDir ?? temporaryFolder();
    processes.add(this);
  }

  /** Rejects with the output if the process ends before it listens. */
  async start(): Promise<this> {
    const { args = [], env, command = [COMMAND] } = this.options;
    const port = this.url ? new URL(this.url).port : '0';
    const child = spawn(
      process.execPath,
      [...command, 'serve', '--port', port, '--data-dir', this.dataDir, ...args],
      {
        env: { ...neutralEnv(), VPP_ATLAS_ROOT_KEY: ROOT_KEY, VPP_ATLAS_SOLVER_THREADS: '1', ...env },
        stdio: ['ignore', 'pipe', 'pipe'],
      },
    );
    this.#child = child;
    this.output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (this.output += text));
    this.exited = once(child, 'close').then(([code, signal]) => code ?? signal);
    [, this.url] = await this.printed(/is listening at (\S+)\n/);
    return this;
  }

  /** Waits for the output to match. */
  async printed(pattern: RegExp): Promise<RegExpExecArray> {
    let hasExited = false;
    void this.exited.then(() => (hasExited = true));
    const silent = () => new Error(`The server did not print ${pattern}:\n${this.output}`);
    await eventually(() => {
      if (!hasExited && !pattern.test(this.output)) throw silent();
    }, 100_000);
    return pattern.exec(this.output) ?? Promise.reject(silent());
  }

  stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<number | string> {
    this.#child?.kill(signal);
    return this.exited;
  }
}
