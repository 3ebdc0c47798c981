import type { ChildProcess } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import path from 'node:path';
import { createCluster } from '../../src/store/embedded/createCluster.js';
import { freePort } from '../../src/store/embedded/freePort.js';
import { type PostgresTools, postgresTools } from '../../src/store/embedded/postgresTools.js';
import { FAST_SHUTDOWN, hasExited, startPostmaster } from '../../src/store/embedded/postmaster.js';
import { runSql } from './testDatabase.js';

/** PostgreSQL ends at once without writing anything out, and has to recover from its log. */
export const CRASH = 'SIGQUIT';

/** A PostgreSQL of a test's own, which it may stop and start. */
export class TestPostgres {
  url = '';
  readonly #tools: PostgresTools;
  readonly #cluster: string;
  #postmaster?: ChildProcess;

  /** `installation` is a folder with PostgreSQL's bin/ in it, for another version than the embedded one. */
  constructor(folder: string, installation?: string) {
    this.#tools = postgresTools(installation);
    this.#cluster = path.join(folder, 'postgres');
    process.once('exit', () => this.#postmaster?.kill(FAST_SHUTDOWN));
  }

  async start(): Promise<this> {
    if (!this.url) {
      const password = randomUUID();
      createCluster(this.#tools, this.#cluster, password);
      this.url = `postgresql://postgres:${password}@127.0.0.1:${await freePort()}/postgres`;
    }
    this.#postmaster = await startPostmaster(this.#tools, this.#cluster, Number(new URL(this.url).port));
    return this;
  }

  /** Leaves every connection open and unanswered while `work` runs, as a broken network does. */
  async whileSilent(work: () => Promise<void>): Promise<void> {
    const sessions = await runSql(
      this.url,
      `SELECT pid FROM pg_stat_activity WHERE application_name = 'vpp-atlas'`,
    );
    const pids = [this.#postmaster!.pid, ...sessions.map(({ pid }) => pid)];
    for (const pid of pids) process.kill(pid, 'SIGSTOP');
    await work().finally(() => pids.forEach((pid) => process.kill(pid, 'SIGCONT')));
  }

  async stop(signal: NodeJS.Signals = FAST_SHUTDOWN): Promise<void> {
    if (!this.#postmaster || hasExited(this.#postmaster)) return;
    this.#postmaster.kill(signal);
    await once(this.#postmaster, 'exit');
  }
}
