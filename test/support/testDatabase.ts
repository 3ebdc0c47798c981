import { randomUUID } from 'node:crypto';
import pg from 'pg';

export async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url);
  await client.connect();
  return client;
}

/** Runs SQL on a connection of its own, by default as the superuser, and returns the rows. */
export async function runSql(url: string, text: string, values?: unknown[]) {
  const client = await connect(url);
  try {
    const results = [await client.query(text, values)].flat();
    return results.at(-1)!.rows;
  } finally {
    await client.end();
  }
}

/** The superuser's URL of a new database, which is gone when the run ends. */
export async function createDatabase({ migrated = true } = {}): Promise<string> {
  const serverUrl = process.env.TEST_POSTGRES_URL!;
  const name = `test_${randomUUID().replaceAll('-', '')}`;
  await runSql(serverUrl, `CREATE DATABASE ${name} TEMPLATE ${migrated ? 'migrated' : 'template0'}`);
  return serverUrl.replace(/\w+$/, name);
}
