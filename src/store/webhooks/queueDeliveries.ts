import { randomUUID } from 'node:crypto';
import { addTask } from '../queue/addTask.js';
import type { Tx } from '../database.js';
import type { StoredEvent } from '../events/storedEvent.js';
import { type Webhook, WebhookTopic } from '../generated/client.js';
import { eventBody } from './eventBody.js';

export const WEBHOOK_TASK = 'webhook';

export interface WebhookTask {
  tenantId: string;
  deliveryId: string;
  /** How many attempts have failed since the delivery was queued, or last retried by hand. */
  failures: number;
}

/** Runs in the events' own transaction, so a webhook misses none and hears of none that was rolled back. */
export async function queueDeliveries(tx: Tx, events: StoredEvent[]): Promise<void> {
  const offered = events.filter(({ type }) => type in WebhookTopic);
  if (offered.length === 0) return;
  // The lock keeps a webhook that is being deleted from failing the change that caused the event.
  const webhooks = await tx.$queryRaw<Pick<Webhook, 'id' | 'vppId' | 'lane' | 'topics'>[]>`
    SELECT id, "vppId", lane, topics::text[] FROM "Webhook" WHERE enabled FOR KEY SHARE`;

  for (const event of offered) {
    const topic = event.type as WebhookTopic;
    const listeners = webhooks.filter(
      ({ topics, vppId }) => topics.includes(topic) && (!vppId || vppId === event.vppId),
    );
    if (listeners.length === 0) continue;
    const shared = {
      topic,
      eventSequence: event.sequence,
      createdAt: event.occurredAt,
      body: await eventBody(tx, event),
    };
    const data = listeners.map(({ id }) => ({ ...shared, id: randomUUID(), webhookId: id }));
    await tx.webhookDelivery.createMany({ data });
    for (const [i, { lane }] of listeners.entries())
      await queueAttempt(tx, lane, { deliveryId: data[i].id, failures: 0 });
  }
}

/** A lane posts one delivery at a time, so a tenant's slow receivers take only a few of a worker's slots. */
export function queueAttempt(
  tx: Tx,
  lane: number,
  attempt: Omit<WebhookTask, 'tenantId'>,
  delayMs = 0,
): Promise<void> {
  const task: WebhookTask = { ...attempt, tenantId: tx.tenantId };
  const runAt = delayMs > 0 ? new Date(Date.now() + delayMs) : undefined;
  return addTask(tx, WEBHOOK_TASK, task, { queueName: `${WEBHOOK_TASK}:${tx.tenantId}:${lane}`, runAt });
}
