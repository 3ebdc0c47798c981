import type { Tx } from '../database.js';

/** Of the periods that have not ended. */
export function countStalePeriods(tx: Tx, now: Date): Promise<number> {
  return tx.period.count({
    where: { end: { gt: now }, builtRevision: { lt: tx.period.fields.wantedRevision } },
  });
}
