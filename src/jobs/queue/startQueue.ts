import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { type JobHelpers, Logger, runTaskList, type WorkerPoolOptions } from 'graphile-worker';
import type { Services } from '../../services/context.js';
import { QueueConnection } from './queueConnection.js';

const RECONNECT_MS = 500;
/** New tasks are announced, so this only finds those that were put off or taken from a dead worker. */
const POLL_MS = 1000;

export interface Queue<Payload> extends Pick<WorkerPoolOptions, 'concurrency' | 'forbiddenFlags'> {
  task: string;
  /** If it throws, it runs again later. `attempt` counts from 1, and includes those cut short by a crash. */
  run(payload: Payload, attempt: number): Promise<void>;
}

export interface Stoppable {
  stop(): Promise<void>;
}

/** Works on one kind of task until it is stopped. After a lost connection it goes on as a new worker. */
export function startQueue<Payload>(
  { db, log }: Services,
  { task, run, ...options }: Queue<Payload>,
): Stoppable {
  const stopping = new AbortController();
  const closing = new Set<Promise<unknown>>();
  const runTask = (payload: unknown, { job }: JobHelpers): Promise<void> =>
    run(payload as Payload, job.attempts).catch((error) => {
      log.warn({ err: error, task }, 'A task failed');
      throw error;
    });

  async function workUntilInterrupted(): Promise<void> {
    const connection = new QueueConnection(db);
    const workers = runTaskList(
      { ...options, pollInterval: POLL_MS, noHandleSignals: true, logger: new Logger(() => () => {}) },
      { [task]: runTask },
      connection.asPool(),
    );
    connection.open(workers.id);
    const interrupt = new AbortController();
    await Promise.race([connection.lost, stopping.signal].map((signal) => once(signal, 'abort', interrupt)));
    interrupt.abort();
    if (connection.lost.aborted) log.debug({ err: connection.lost.reason, task }, 'Lost the queue');

    const closed = Promise.allSettled([workers.gracefulShutdown(), workers.promise])
      .then(() => connection.close())
      .finally(() => closing.delete(closed));
    closing.add(closed);
  }

  async function work(): Promise<void> {
    while (!stopping.signal.aborted) {
      await workUntilInterrupted();
      await sleep(RECONNECT_MS, undefined, stopping).catch(() => {});
    }
    await Promise.all(closing);
  }

  const working = work();
  return { stop: () => (stopping.abort(), working) };
}
