import type { Tx } from '../database.js';

/** Deletes from the log's start only, so that what is left has no gap even where clocks disagreed. */
export async function pruneEvents(tx: Tx, before: Date): Promise<number> {
  const firstKept = await tx.event.findFirst({
    where: { occurredAt: { gte: before } },
    orderBy: { sequence: 'asc' },
  });
  const { count } = await tx.event.deleteMany({
    where: { occurredAt: { lt: before }, sequence: { lt: firstKept?.sequence } },
  });
  return count;
}
