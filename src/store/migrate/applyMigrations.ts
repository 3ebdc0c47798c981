import { createHash, randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import type pg from 'pg';
import { packagePath } from '../packagePath.js';

const CREATE_HISTORY = `
  CREATE TABLE IF NOT EXISTS _prisma_migrations (
    id VARCHAR(36) PRIMARY KEY,
    checksum VARCHAR(64) NOT NULL,
    finished_at TIMESTAMPTZ,
    migration_name VARCHAR(255) NOT NULL,
    logs TEXT,
    rolled_back_at TIMESTAMPTZ,
    started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
    applied_steps_count INTEGER NOT NULL DEFAULT 0
  )`;

/**
 * Does what `prisma migrate deploy` does and keeps the same history, since Prisma's own engine is a
 * download that may be out of reach. Returns the names of the migrations that it applied.
 */
export async function applyMigrations(client: pg.ClientBase): Promise<string[]> {
  const folder = packagePath('prisma/migrations');
  const known = readdirSync(folder)
    .filter((name) => /^\d+_/.test(name))
    .sort();

  await client.query(CREATE_HISTORY);
  const history = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL',
  );
  const applied = history.rows.map(({ name }) => name);
  const unknown = applied.find((name) => !known.includes(name));
  if (unknown) {
    throw new Error(
      `The database was migrated by a newer vpp-atlas (${unknown}). Upgrade, or restore a backup.`,
    );
  }

  const pending = known.filter((name) => !applied.includes(name));
  for (const name of pending) {
    const sql = readFileSync(path.join(folder, name, 'migration.sql'), 'utf8');
    await client.query('BEGIN');
    await client.query(sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, clock_timestamp(), 1)`,
      [randomUUID(), createHash('sha256').update(sql).digest('hex'), name],
    );
    await client.query('COMMIT');
  }
  return pending;
}
