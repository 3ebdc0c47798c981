import { queueAttempt, type WebhookTask } from '../../store/webhooks/queueDeliveries.js';
import type { Services } from '../context.js';
import { type Attempt, postDelivery } from './postDelivery.js';

const MOST_ATTEMPTS = 8;
const PAUSE_GROWTH = 4;

/** Makes one attempt and queues the next. After a crash in between, the receiver gets the event twice. */
export async function deliverWebhook(
  services: Services,
  { tenantId, deliveryId, failures }: WebhookTask,
): Promise<void> {
  const { db, config } = services;
  const where = { id: deliveryId, status: 'PENDING' } as const;
  const delivery = await db.withTenant(
    tenantId,
    (tx) => tx.webhookDelivery.findUnique({ where, include: { webhook: true } }),
    { snapshot: true },
  );
  if (!delivery) return;

  const attempt = await postDelivery(services, delivery.webhook, delivery);
  const status = attempt.error === null ? 'DELIVERED' : failures + 1 < MOST_ATTEMPTS ? 'PENDING' : 'FAILED';
  const attempts = [...(delivery.attempts as Attempt[]), attempt];
  await db.withTenant(tenantId, async (tx) => {
    const { count } = await tx.webhookDelivery.updateMany({ where, data: { status, attempts } });
    if (count === 0 || status !== 'PENDING') return;
    const pauseMs = config.webhookRetryMs * PAUSE_GROWTH ** failures;
    await queueAttempt(tx, delivery.webhook.lane, { deliveryId, failures: failures + 1 }, pauseMs);
  });
}
