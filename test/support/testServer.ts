import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { type Server, startServer } from '../../src/api/startServer.js';
import { SolverPool } from '../../src/jobs/solver/solverPool.js';
import { readConfig } from '../../src/services/config.js';
import { contextFor, type Services } from '../../src/services/context.js';
import { createLogger } from '../../src/services/createLogger.js';
import { closeServices, createServices } from '../../src/services/createServices.js';
import { ApiClient, closeSockets } from './apiClient.js';
import { createDatabase, runSql } from './testDatabase.js';

export interface TestServerOptions {
  /** Stops the clock at this instant. It is the real one otherwise. */
  now?: string;
  worker?: boolean;
  env?: Record<string, string>;
  databaseUrl?: string;
  /** What the solver threads run in place of the real solver. */
  solverScript?: string;
  /** Keeps logged errors off the test's output. They are in `logLines` either way. */
  expectsErrors?: boolean;
}

class TestClock {
  #stoppedAtMs?: number;

  now(): Date {
    return new Date(this.#stoppedAtMs ?? Date.now());
  }

  set(instant: string | Date): void {
    this.#stoppedAtMs = new Date(instant).getTime();
  }

  advance(ms: number): void {
    this.#stoppedAtMs = this.now().getTime() + ms;
  }
}

/** The whole server in the test's own process, on a database of its own. */
export class TestServer {
  readonly clock = new TestClock();
  readonly root = new ApiClient(this, randomUUID());
  readonly logLines: string[] = [];
  url = 'http://127.0.0.1:0';
  databaseUrl?: string;
  services!: Services;
  #server?: Server;
  #worker?: { stop(): Promise<void> };

  constructor(readonly options: TestServerOptions = {}) {
    if (options.now) this.clock.set(options.now);
    this.databaseUrl = options.databaseUrl;
  }

  async start(): Promise<void> {
    this.databaseUrl ??= await createDatabase();
    const config = readConfig({ VPP_ATLAS_SOLVER_THREADS: '1', ...this.options.env });
    const log = createLogger(config, { write: (line) => this.#log(line) });
    this.services = await createServices(
      this.databaseUrl,
      config,
      log,
      this.clock,
      new SolverPool(config, this.options.solverScript),
    );
    if (this.options.worker ?? true) await this.startWorker();
    this.#server = await startServer(this.services, { host: '127.0.0.1', port: 0, rootKey: this.root.key });
    this.url = this.#server.url;
  }

  async stop(): Promise<void> {
    await this.#server?.stop();
    await this.stopWorker();
    if (this.services) await closeServices(this.services);
  }

  async restart(): Promise<void> {
    await this.stop();
    await this.start();
  }

  async startWorker(): Promise<void> {
    const { startWorker } = await import('../../src/jobs/startWorker.js');
    this.#worker ??= await startWorker(this.services);
  }

  async stopWorker(): Promise<void> {
    await this.#worker?.stop();
    this.#worker = undefined;
  }

  async createTenant(name?: string) {
    const tenant = await this.root.createTenant(name);
    const context = () => contextFor(this.services, tenant.id);
    return Object.defineProperty(tenant, 'context', { get: context }) as typeof tenant & {
      context: ReturnType<typeof context>;
    };
  }

  /** Runs SQL as the superuser, who sees every tenant's rows. */
  sql(text: string, values?: unknown[]) {
    return runSql(this.databaseUrl!, text, values);
  }

  /** How many statements the server sends while `work` runs, the queue's own polling aside. */
  async countStatements(work: () => Promise<unknown>): Promise<number> {
    let count = 0;
    const spied = new Set<pg.PoolClient>();
    const spy = (client: pg.PoolClient) => {
      if (spied.has(client)) return;
      spied.add(client);
      const query = client.query.bind(client);
      client.query = (statement, ...rest) => {
        if (!/graphile_worker/.test(statement.text ?? statement)) count++;
        return query(statement, ...rest);
      };
    };
    this.services.db.pool.on('acquire', spy);
    await work().finally(() => {
      this.services.db.pool.off('acquire', spy);
      for (const client of spied) delete client.query;
    });
    return count;
  }

  #log(line: string): void {
    this.logLines.push(line);
    if (line.includes('"level":"error"') && !this.options.expectsErrors) process.stderr.write(line);
  }
}

/** Starts a server before the tests of the file or `describe` block, and stops it after them. */
export function useTestServer(options?: TestServerOptions): TestServer {
  const server = new TestServer(options);
  beforeAll(() => server.start());
  afterAll(async () => {
    await closeSockets();
    await server.stop();
  });
  return server;
}
