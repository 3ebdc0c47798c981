import type { ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { storedSecret } from '../storedSecret.js';
import { createCluster } from './createCluster.js';
import { freePort } from './freePort.js';
import { lockFolder } from './lockFolder.js';
import { postgresTools } from './postgresTools.js';
import { FAST_SHUTDOWN, hasExited, startPostmaster } from './postmaster.js';

const START_ATTEMPTS = 10;
const RETRY_MS = 500;

export interface EmbeddedPostgres {
  url: string;
  stop(): Promise<void>;
}

/** Runs PostgreSQL in a data folder, on loopback and behind a random password, and restarts it if it dies. */
export async function startEmbeddedPostgres(
  dataDir: string,
  onFailure: (error: unknown) => void,
): Promise<EmbeddedPostgres> {
  const unlock = lockFolder(dataDir);
  const cluster = path.resolve(dataDir, 'postgres');
  const password = storedSecret(`${cluster}.password`);
  const tools = postgresTools();
  if (!existsSync(cluster)) createCluster(tools, cluster, password);
  const port = await freePort();

  let running: ChildProcess | undefined;
  let starting: Promise<void>;
  let stopped = false;
  const shutDown = (): void => void running?.kill(FAST_SHUTDOWN);

  async function start(attempt = 1): Promise<void> {
    try {
      running = await startPostmaster(tools, cluster, port);
    } catch (error) {
      // The sessions of a postmaster that was killed take a moment to notice, and block a new one.
      if (attempt === START_ATTEMPTS) throw error;
      await sleep(RETRY_MS);
      return start(attempt + 1);
    }
    running.once('exit', () => {
      if (!stopped) starting = start().catch(onFailure);
    });
  }

  await (starting = start());
  process.on('exit', shutDown);
  return {
    url: `postgresql://postgres:${password}@127.0.0.1:${port}/postgres`,
    async stop() {
      stopped = true;
      await starting;
      shutDown();
      if (running && !hasExited(running)) await once(running, 'exit');
      process.off('exit', shutDown);
      unlock();
    },
  };
}
