import type { Tx } from '../database.js';

export interface PendingPeriod {
  id: string;
  start: Date;
  end: Date;
}

/**
 * Of the periods that a VPP's jobs wait for, those of the nearest day, in order. Ended ones come last of
 * all.
 */
export function nextPendingPeriods(tx: Tx, vppId: string, now: Date): Promise<PendingPeriod[]> {
  return tx.$queryRaw`
    WITH pending AS (
      SELECT id, date, start, "end", "end" <= ${now} AS ended FROM "Period"
      WHERE id = ANY(ARRAY(
        SELECT unnest("pendingPeriodIds") FROM "Job" WHERE "vppId" = ${vppId} AND status IN ('QUEUED', 'RUNNING')
      ))
    )
    SELECT id, start, "end" FROM pending
    WHERE (ended, date) = (SELECT ended, date FROM pending ORDER BY ended, start LIMIT 1)
    ORDER BY start`;
}
