import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { PostgresTools } from './postgresTools.js';
import { processRecord, runningProcess } from './processRecord.js';

const POLL_MS = 25;
/** To PostgreSQL, this means: end the sessions, write everything out and exit. */
export const FAST_SHUTDOWN = 'SIGINT';

/** Starts PostgreSQL's main process on a cluster, and returns once it accepts connections. */
export async function startPostmaster(
  tools: PostgresTools,
  cluster: string,
  port: number,
): Promise<ChildProcess> {
  const [recordFile, logFile] = [`${cluster}.process`, `${cluster}.log`];
  const pidFile = path.join(cluster, 'postmaster.pid');
  await stopOrphan(recordFile);
  fs.rmSync(pidFile, { force: true });

  const { dataArgs, options } = tools.workIn(cluster);
  const log = fs.openSync(logFile, 'a', 0o600);
  const settings = [
    'listen_addresses=127.0.0.1',
    `port=${port}`,
    'unix_socket_directories=',
    'max_connections=200',
    'log_checkpoints=off',
  ];
  const child = spawn(
    tools.path('postgres'),
    [...dataArgs, ...settings.flatMap((setting) => ['-c', setting])],
    {
      ...options,
      stdio: ['ignore', log, log],
      // Ctrl-C must not reach it: the server needs it while draining.
      detached: true,
    },
  );
  fs.closeSync(log);
  await once(child, 'spawn');
  fs.writeFileSync(recordFile, processRecord(child.pid!) ?? '');

  while (!isReady(pidFile)) {
    if (hasExited(child)) {
      const lastLines = fs.readFileSync(logFile, 'utf8').trim().split('\n').slice(-5);
      throw new Error(
        `The embedded PostgreSQL did not start. The end of ${logFile}:\n${lastLines.join('\n')}`,
      );
    }
    await sleep(POLL_MS);
  }
  return child;
}

export function hasExited(child: ChildProcess): boolean {
  return child.exitCode !== null || child.signalCode !== null;
}

/** PostgreSQL outlives a server that is killed. */
async function stopOrphan(recordFile: string): Promise<void> {
  const pid = runningProcess(recordFile);
  if (pid) process.kill(pid, FAST_SHUTDOWN);
  while (runningProcess(recordFile)) await sleep(POLL_MS);
}

function isReady(pidFile: string): boolean {
  try {
    return /^ready\s*$/m.test(fs.readFileSync(pidFile, 'utf8'));
  } catch {
    return false;
  }
}
