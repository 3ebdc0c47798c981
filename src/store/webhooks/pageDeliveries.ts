import type { Tx } from '../database.js';
import { Prisma, type WebhookDelivery, type WebhookDeliveryStatus } from '../generated/client.js';

export interface DeliveryPage {
  webhookId: string;
  status?: WebhookDeliveryStatus | null;
  skip: number;
  take: number;
}

/** Pages of many webhooks' logs at once, each newest first. */
export async function pageDeliveries(
  tx: Tx,
  pages: readonly DeliveryPage[],
): Promise<{ nodes: WebhookDelivery[]; totalCount: number }[]> {
  const matching = Prisma.sql`"WebhookDelivery"
    WHERE "webhookId" = page->>'webhookId' AND status::text = coalesce(page->>'status', status::text)`;
  const rows = await tx.$queryRaw<{ ids: string[]; totalCount: number }[]>`
    SELECT (SELECT count(*)::int FROM ${matching}) AS "totalCount", ARRAY(
      SELECT id FROM ${matching} ORDER BY "eventSequence" DESC OFFSET (page->>'skip')::int LIMIT (page->>'take')::int
    ) AS ids
    FROM json_array_elements(${JSON.stringify(pages)}::json) WITH ORDINALITY AS pages (page, position)
    ORDER BY position`;
  const deliveries = await tx.webhookDelivery.findMany({
    where: { id: { in: rows.flatMap((row) => row.ids) } },
  });
  const deliveryOfId = new Map(deliveries.map((delivery) => [delivery.id, delivery]));
  return rows.map(({ ids, totalCount }) => ({ nodes: ids.map((id) => deliveryOfId.get(id)!), totalCount }));
}
