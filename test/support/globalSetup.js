import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import pg from 'pg';
import { readConfig } from '../../dist/services/config.js';
import { startEmbeddedPostgres } from '../../dist/store/embedded/startEmbeddedPostgres.js';
import { migrate } from '../../dist/store/migrate/migrate.js';

/** One PostgreSQL for the whole run, with a migrated database for the test files to clone. */
export default async function globalSetup() {
  const dataDir = mkdtempSync(path.join(tmpdir(), 'vpp-atlas-test-'));
  const postgres = await startEmbeddedPostgres(dataDir, console.error);
  globalThis.stopPostgres = async () => {
    await postgres.stop();
    rmSync(dataDir, { recursive: true });
  };

  const client = new pg.Client(postgres.url);
  await client.connect();
  await client.query('ALTER SYSTEM SET fsync = off');
  await client.query('SELECT pg_reload_conf()');
  // Tests connect thousands of times, and a password is made slow to check on purpose.
  await client.query(
    `SET scram_iterations = 1; ALTER ROLE postgres PASSWORD '${new URL(postgres.url).password}'`,
  );
  await client.query('CREATE DATABASE migrated');
  await client.end();
  await migrate(postgres.url.replace(/\w+$/, 'migrated'), readConfig({}).databaseRole);
  process.env.TEST_POSTGRES_URL = postgres.url;
}
