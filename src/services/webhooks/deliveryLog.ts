import type { WebhookDelivery } from '../../store/generated/client.js';
import { type DeliveryPage, pageDeliveries } from '../../store/webhooks/pageDeliveries.js';
import { queueAttempt } from '../../store/webhooks/queueDeliveries.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import type { Paged } from '../page.js';

export function listDeliveries(
  context: Context,
  pages: readonly DeliveryPage[],
): Promise<Paged<WebhookDelivery>[]> {
  const tenantId = authorize(context, 'webhook:manage');
  return context.db.withTenant(tenantId, (tx) => pageDeliveries(tx, pages), { snapshot: true });
}

export function retryDelivery(context: Context, id: string): Promise<{ delivery: WebhookDelivery }> {
  return context.db.withTenant(authorize(context, 'webhook:manage'), async (tx) => {
    const { count } = await tx.webhookDelivery.updateMany({
      where: { id, status: 'FAILED' },
      data: { status: 'PENDING' },
    });
    const delivery = await tx.webhookDelivery.findUnique({ where: { id }, include: { webhook: true } });
    if (!delivery) throw notFound('delivery', id, ['id']);
    if (count === 0) {
      throw new ServiceError(
        'INVALID_STATE',
        `Only a failed delivery can be retried, and this one is ${delivery.status}.`,
        ['id'],
      );
    }
    await queueAttempt(tx, delivery.webhook.lane, { deliveryId: id, failures: 0 });
    await audit(tx, context, { action: 'webhookDeliveryRetry', targetId: id });
    return { delivery };
  });
}
