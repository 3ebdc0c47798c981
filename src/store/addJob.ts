import type { Tx } from './database.js';

export interface JobOptions {
  /** A waiting job with the same key is replaced. */
  jobKey?: string;
  /** Lower runs first. */
  priority?: number;
  runAt?: Date;
  maxAttempts?: number;
  /** Jobs of one queue run one at a time. */
  queueName?: string;
  /** A worker can pass over the jobs that have a flag. */
  flags?: string[];
}

/** Queues a task if, and only if, the transaction commits. */
export async function addJob(tx: Tx, task: string, payload: object, options: JobOptions = {}): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task},
      ${JSON.stringify(payload)}::json,
      queue_name => ${options.queueName ?? null}::text,
      run_at => ${options.runAt ?? null}::timestamptz,
      max_attempts => ${options.maxAttempts ?? null}::int,
      job_key => ${options.jobKey ?? null}::text,
      priority => ${options.priority ?? null}::int,
      flags => ${options.flags ?? null}::text[]
    )`;
}
