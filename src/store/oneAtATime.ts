import type { Database } from './database.js';

/** Runs work of several transactions, while any other process's work of that name waits. */
export async function oneAtATime<Result>(
  { pool }: Database,
  name: string,
  work: () => Promise<Result>,
): Promise<Result> {
  const client = await pool.connect();
  try {
    await client.query('SELECT pg_advisory_lock(hashtextextended($1, 0))', [name]);
    return await work();
  } finally {
    // Closing the connection frees the lock.
    client.release(true);
  }
}
