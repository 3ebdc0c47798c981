import type { Tx } from '../database.js';
import { type StoredEvent, toStoredEvent } from './storedEvent.js';

/** The tenant's next events. If the first is not `afterSequence + 1`, those between were pruned. */
export async function readEvents(tx: Tx, afterSequence: number, limit: number): Promise<StoredEvent[]> {
  const rows = await tx.event.findMany({
    where: { sequence: { gt: afterSequence } },
    orderBy: { sequence: 'asc' },
    take: limit,
  });
  return rows.map(toStoredEvent);
}
