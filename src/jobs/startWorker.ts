import type { Services } from '../services/context.js';
import { prune } from '../services/planning/prune.js';
import { deliverWebhook } from '../services/webhooks/deliverWebhook.js';
import { releaseDeadWorkers } from '../store/queue/workerLocks.js';
import { WEBHOOK_TASK, type WebhookTask } from '../store/webhooks/queueDeliveries.js';
import { partitionQueue } from './partitionQueue.js';
import { repeat } from './queue/repeat.js';
import { startQueues, type Stoppable } from './queue/startQueues.js';

const WEBHOOKS_AT_ONCE = 8;
const DEAD_WORKER_CHECK_MS = 2000;
const PRUNE_PAUSE_MS = { least: 1000, most: 600_000 };

/** Starts all of a process's background work. Stopping waits for the tasks that are under way. */
export async function startWorker(services: Services): Promise<Stoppable> {
  const { db, solver, config } = services;
  solver.warmUp();
  await releaseDeadWorkers(db);
  const prunePauseMs = Math.max(PRUNE_PAUSE_MS.least, Math.min(PRUNE_PAUSE_MS.most, config.retentionMs / 2));
  const parts = [
    startQueues(services, [
      partitionQueue(services),
      {
        task: WEBHOOK_TASK,
        concurrency: WEBHOOKS_AT_ONCE,
        run: (task: WebhookTask) => deliverWebhook(services, task),
      },
    ]),
    repeat(services, DEAD_WORKER_CHECK_MS, () => releaseDeadWorkers(db)),
    repeat(services, prunePauseMs, () => prune(services)),
  ];
  return { stop: async () => void (await Promise.all(parts.map((part) => part.stop()))) };
}
