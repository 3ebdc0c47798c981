import { EventEmitter } from 'node:events';
import { PrismaPg } from '@prisma/adapter-pg';
import pg from 'pg';
import { isConflict } from './databaseErrors.js';
import type { StoredEvent } from './events/storedEvent.js';
import { type Prisma, PrismaClient, type ApiKey, type Tenant } from './generated/client.js';
import { TenantShares } from './tenantShares.js';

/** A transaction in which PostgreSQL shows and accepts only one tenant's rows. */
export type Tx = Prisma.TransactionClient & {
  readonly tenantId: string;
  readonly database: Database;
  /** Runs `task` after the transaction's own work, as a part of it. */
  beforeCommit(task: () => Promise<void>): void;
  afterCommit(task: () => void): void;
};

export interface Clock {
  now(): Date;
}

export interface DatabaseOptions {
  url: string;
  /** The role that every connection takes on. Without one, it stays the role that logged in. */
  role?: string;
  poolSize: number;
  clock: Clock;
}

const CONNECT_TIMEOUT_MS = 10_000;
const IDLE_TIMEOUT_MS = 120_000;
const TRANSACTION_TIMEOUT_MS = 300_000;
const MAX_ATTEMPTS = 4;
const LARGEST_SHARE = 0.75;

/** The only way to the stored rows. It emits the events that this process has committed. */
export class Database extends EventEmitter<{ events: [StoredEvent[]] }> {
  readonly pool: pg.Pool;
  readonly clock: Clock;
  readonly connectionOptions: pg.ClientConfig;
  readonly #prisma: PrismaClient;
  readonly #shares: TenantShares;

  constructor({ url, role, poolSize, clock }: DatabaseOptions) {
    super();
    this.clock = clock;
    this.connectionOptions = {
      connectionString: url,
      application_name: 'vpp-atlas',
      connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
      keepAlive: true,
    };
    this.pool = new pg.Pool({
      ...this.connectionOptions,
      max: poolSize,
      idleTimeoutMillis: 60_000,
      onConnect: async (client) => {
        // A broken connection fails the query that uses it. Unheard, it would end the process too.
        client.on('error', () => {});
        // Prisma writes and reads instants as UTC, whatever the server's own zone is.
        await client.query("SET TIME ZONE 'UTC'");
        // A process that froze, or whose machine is gone, must not hold a VPP's lock for good.
        await client.query(`SET idle_in_transaction_session_timeout = ${IDLE_TIMEOUT_MS}`);
        if (role) await client.query(`SET ROLE ${pg.escapeIdentifier(role)}`);
      },
    });
    this.pool.on('error', () => {});
    this.#shares = new TenantShares(Math.floor(poolSize * LARGEST_SHARE));
    this.#prisma = new PrismaClient({ adapter: new PrismaPg(this.pool) });
  }

  /**
   * Runs `work` in one transaction for one tenant. After a deadlock it runs again, so it must have no
   * effect outside the database. With `snapshot`, all its reads see the same moment.
   */
  withTenant<T>(tenantId: string, work: (tx: Tx) => Promise<T>, { snapshot = false } = {}): Promise<T> {
    return this.#shares.use(tenantId, () => this.#transact(tenantId, work, snapshot));
  }

  listTenants(): Promise<Tenant[]> {
    return this.#withSetting('directory', 'on', false, (client) =>
      client.tenant.findMany({ orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] }),
    );
  }

  async listTenantIds(): Promise<string[]> {
    return (await this.listTenants()).map(({ id }) => id);
  }

  findApiKeys(secretHashes: string[]): Promise<ApiKey[]> {
    return this.#withSetting('secret_hashes', secretHashes.join(), false, (client) =>
      client.apiKey.findMany({ where: { secretHash: { in: secretHashes } } }),
    );
  }

  async close(): Promise<void> {
    await this.#prisma.$disconnect();
    await this.pool.end();
  }

  async #transact<T>(tenantId: string, work: (tx: Tx) => Promise<T>, snapshot: boolean): Promise<T> {
    for (let attempt = 1; ; attempt++) {
      const beforeCommit: (() => Promise<void>)[] = [];
      const afterCommit: (() => void)[] = [];
      const extras = Object.getOwnPropertyDescriptors({
        tenantId,
        database: this,
        beforeCommit: (task: () => Promise<void>) => beforeCommit.push(task),
        afterCommit: (task: () => void) => afterCommit.push(task),
      });
      try {
        const result = await this.#withSetting('tenant', tenantId, snapshot, async (client) => {
          const value = await work(Object.create(client, extras));
          for (const task of beforeCommit) await task();
          return value;
        });
        for (const task of afterCommit) task();
        return result;
      } catch (error) {
        if (attempt === MAX_ATTEMPTS || !isConflict(error)) throw error;
      }
    }
  }

  /** The row-level policies read these settings, which end with the transaction. */
  #withSetting<T>(
    setting: 'tenant' | 'directory' | 'secret_hashes',
    value: string,
    snapshot: boolean,
    work: (client: Prisma.TransactionClient) => Promise<T>,
  ): Promise<T> {
    return this.#prisma.$transaction(
      async (client) => {
        await client.$executeRaw`SELECT set_config(${`vpp_atlas.${setting}`}, ${value}, true)`;
        return work(client);
      },
      {
        maxWait: 2 * CONNECT_TIMEOUT_MS,
        timeout: TRANSACTION_TIMEOUT_MS,
        isolationLevel: snapshot ? 'RepeatableRead' : undefined,
      },
    );
  }
}
