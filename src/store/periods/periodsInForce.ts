import type { Fleet } from '../../dispatch/case.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Tx } from '../database.js';
import type { TimeWindow } from '../schedules/loadSchedules.js';
import { unpackInputs } from '../strategies/packing.js';

const NUMBERS_PER_READ = 50_000;

export interface PeriodInForce {
  id: string;
  start: Date;
  end: Date;
  /** Its strategy is up to date, and no job is about to replace it. */
  isSettled: boolean;
  /** Of its live strategy, where it is settled. */
  regionSetId: string;
}

/** A window's periods in order, each with the standing of its strategy. */
export function periodsInForce(tx: Tx, vppId: string, { from, to }: TimeWindow): Promise<PeriodInForce[]> {
  return tx.$queryRaw`
    SELECT id, start, "end",
      "builtRevision" >= "wantedRevision" AND id NOT IN (
        SELECT unnest("pendingPeriodIds") FROM "Job" WHERE "vppId" = ${vppId} AND status IN ('QUEUED', 'RUNNING')
      ) AS "isSettled",
      (SELECT "regionSetId" FROM "Strategy" WHERE "periodId" = period.id AND version = period.version)
    FROM "Period" period
    WHERE "vppId" = ${vppId}
      AND "end" > to_timestamp(${from ? String(from.getTime() / 1000) : '-Infinity'}::float8)
      AND start < to_timestamp(${to ? String(to.getTime() / 1000) : 'Infinity'}::float8)
    ORDER BY start`;
}

/** Reads the inputs that these periods' strategies were built from, in their order and a few at a time. */
export function builtInputsReader(
  tx: Tx,
  { ders, network }: Fleet,
  periods: PeriodInForce[],
): (period: PeriodInForce) => Promise<PeriodInputs> {
  const periodsPerRead = Math.ceil(NUMBERS_PER_READ / (1 + ders.length + (network?.buses.length ?? 0)));
  let packed = new Map<string, Uint8Array>();
  return async (period) => {
    if (!packed.has(period.regionSetId)) {
      const first = periods.indexOf(period);
      const ids = periods.slice(first, first + periodsPerRead).map(({ regionSetId }) => regionSetId);
      const rows = await tx.$queryRaw<{ id: string; inputs: Uint8Array }[]>`
        SELECT id, inputs FROM "RegionSet" WHERE id = ANY(${ids})`;
      packed = new Map(rows.map(({ id, inputs }) => [id, inputs]));
    }
    return unpackInputs(packed.get(period.regionSetId)!);
  };
}
