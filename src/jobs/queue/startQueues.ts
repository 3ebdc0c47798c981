import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  type JobHelpers,
  Logger,
  runTaskList,
  type WorkerPool,
  type WorkerPoolOptions,
} from 'graphile-worker';
import type { Services } from '../../services/context.js';
import { QueueConnection } from './queueConnection.js';

const RECONNECT_MS = 500;
/** New tasks are announced, so this only finds those that were put off or taken from a dead worker. */
const POLL_MS = 1000;

/** One kind of task, with places of its own. */
export interface Queue<Payload> extends Pick<WorkerPoolOptions, 'concurrency' | 'forbiddenFlags'> {
  task: string;
  /** If it throws, it runs again later. `attempt` counts from 1, and includes those cut short by a crash. */
  run(payload: Payload, attempt: number): Promise<void>;
}

export interface Stoppable {
  stop(): Promise<void>;
}

/**
 * Works on tasks until it is stopped. After a lost connection it goes on as a new worker.
 *
 * The queues share one connection, and so look for work in turn. A look briefly locks all named queues, so
 * two at once can make each other miss a task until the next poll.
 */
export function startQueues(services: Services, queues: Queue<unknown>[]): Stoppable {
  const stopping = new AbortController();
  const closing = new Set<Promise<unknown>>();

  async function workUntilInterrupted(): Promise<void> {
    const connection = new QueueConnection(services.db);
    const workers = queues.map((queue) => runQueue(services, queue, connection));
    connection.open(workers.map(({ id }) => id));
    const waiting = new AbortController();
    await Promise.race([connection.lost, stopping.signal].map((signal) => once(signal, 'abort', waiting)));
    waiting.abort();
    if (connection.lost.aborted) services.log.debug({ err: connection.lost.reason }, 'Lost the queue');

    const closed = Promise.allSettled(
      workers.flatMap((worker) => [worker.gracefulShutdown(), worker.promise]),
    )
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

function runQueue(
  { log }: Services,
  { task, run, ...options }: Queue<unknown>,
  connection: QueueConnection,
): WorkerPool {
  const runTask = (payload: unknown, { job }: JobHelpers): Promise<void> =>
    run(payload, job.attempts).catch((error) => {
      log.warn({ err: error, task }, 'A task failed');
      throw error;
    });
  return runTaskList(
    { ...options, pollInterval: POLL_MS, noHandleSignals: true, logger: new Logger(() => () => {}) },
    { [task]: runTask },
    connection.asPool(),
  );
}
