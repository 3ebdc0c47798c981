import type { Tx } from '../database.js';

export async function pruneDeliveries(tx: Tx, before: Date): Promise<void> {
  await tx.webhookDelivery.deleteMany({ where: { createdAt: { lt: before }, status: { not: 'PENDING' } } });
}
