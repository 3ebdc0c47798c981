import type pg from 'pg';
import type { Database } from '../database.js';

/**
 * Shows that these workers live, for as long as this connection does. The keep-alive probes let PostgreSQL
 * notice within half a minute that a whole machine is gone.
 */
export async function holdWorkerLocks(client: pg.ClientBase, workerIds: string[]): Promise<void> {
  await client.query(
    'SET tcp_keepalives_idle = 10; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3',
  );
  await client.query('SELECT pg_advisory_lock(hashtextextended(id, 0)) FROM unnest($1::text[]) id', [
    workerIds,
  ]);
}

/** Frees the tasks of dead workers, which the queue itself would leave locked for four hours. */
export async function releaseDeadWorkers({ pool }: Database): Promise<void> {
  await pool.query(`
    WITH holders AS MATERIALIZED (SELECT DISTINCT locked_by FROM graphile_worker.jobs WHERE locked_by IS NOT NULL)
    SELECT graphile_worker.force_unlock_workers(ARRAY[locked_by]) FROM holders
    WHERE pg_try_advisory_xact_lock(hashtextextended(locked_by, 0))`);
}

/** A task whose worker died after it was replaced never runs again, and the queue would keep it for good. */
export async function deleteSpentTasks({ pool }: Database): Promise<void> {
  await pool.query(`
    SELECT graphile_worker.complete_jobs(ARRAY(
      SELECT id FROM graphile_worker.jobs WHERE attempts >= max_attempts AND locked_by IS NULL
    ))`);
}
