import { Logger, runMigrations } from 'graphile-worker';
import pg from 'pg';
import { applyMigrations } from './applyMigrations.js';
import { prepareServingRole } from './prepareServingRole.js';

/** The advisory lock that Prisma's own tools take. */
const MIGRATION_LOCK = 72707369;

export interface Migration {
  applied: string[];
  /** Whether the serving role is there for connections to take on. */
  hasRole: boolean;
}

/** Brings the database up to date, as its owner. Servers that start together take turns. */
export async function migrate(ownerUrl: string, servingRole: string): Promise<Migration> {
  const pool = new pg.Pool({ connectionString: ownerUrl, connectionTimeoutMillis: 10_000 });
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
  const client = await pool.connect();
  try {
    await client.query('SELECT pg_advisory_lock($1)', [MIGRATION_LOCK]);
    await runMigrations({ pgPool: pool, logger: new Logger(() => () => {}) });
    const applied = await applyMigrations(client);
    return { applied, hasRole: await prepareServingRole(client, servingRole) };
  } finally {
    // Closing the connection frees the lock, and rolls back a migration that failed.
    client.release(true);
    await pool.end();
  }
}
