import type { Tx } from '../database.js';

export interface TaskOptions {
  /** A waiting task with the same key is replaced. */
  key?: string;
  /** Lower runs first. */
  priority?: number;
  runAt?: Date;
  /** Tasks of one queue run one at a time. */
  queueName?: string;
  /** A worker can pass over the tasks that have a flag. */
  flags?: string[];
}

/** Queues a task if, and only if, the transaction commits. */
export async function addTask(
  tx: Tx,
  task: string,
  payload: object,
  options: TaskOptions = {},
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(
      ${task},
      ${JSON.stringify(payload)}::json,
      queue_name => ${options.queueName ?? null}::text,
      run_at => ${options.runAt ?? null}::timestamptz,
      job_key => ${options.key ?? null}::text,
      priority => ${options.priority ?? null}::int,
      flags => ${options.flags ?? null}::text[]
    )`;
}
