import { randomUUID } from 'node:crypto';
import type { StrategySummary } from '../../dispatch/strategy.js';
import type { Tx } from '../database.js';
import { saveFleetSnapshot } from '../fleets/saveFleetSnapshot.js';
import type { StoredFleet } from '../fleets/storedFleet.js';
import type { Prisma } from '../generated/client.js';
import type { Packed } from './packing.js';

/** Encoding a statement blocks the thread, so none is let grow much beyond this. */
const BYTES_PER_STATEMENT = 250_000;

/** A strategy and its inputs, packed for the store. */
export interface Solution {
  summary: StrategySummary;
  regions: Packed;
  inputs: Packed;
}

export interface Publication {
  vppId: string;
  fleet: StoredFleet;
  /** The VPP's revision when the inputs were read. */
  revision: number;
  now: Date;
}

/**
 * Makes each solution its period's live strategy, and returns their ids. A period's first strategy that
 * is up to date, and has DERs to offer, supplies the bounds that were not declared.
 */
export async function insertStrategies(
  tx: Tx,
  { vppId, fleet, revision, now }: Publication,
  solved: { periodId: string; solution: Solution }[],
): Promise<string[]> {
  await saveFleetSnapshot(tx, vppId, fleet);
  const regionSetIds = await insertRegionSets(tx, fleet.id, new Set(solved.map(({ solution }) => solution)));
  const rows = solved.map(({ periodId, solution }) => ({
    id: randomUUID(),
    periodId,
    regionSetId: regionSetIds.get(solution),
    summary: solution.summary,
    ...(fleet.ders.length > 0 && { minKw: solution.summary.minKw, maxKw: solution.summary.maxKw }),
  }));
  await tx.$executeRaw`
    WITH given AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(rows)}::json)
        AS (id text, "periodId" text, "regionSetId" text, summary jsonb, "minKw" float8, "maxKw" float8)
    ), superseded AS (
      UPDATE "Strategy" SET "supersededAt" = ${now}
      WHERE "periodId" = ANY(ARRAY(SELECT "periodId" FROM given)) AND "supersededAt" IS NULL
    ), advanced AS (
      UPDATE "Period" period SET version = version + 1, "builtRevision" = ${revision}, error = NULL,
        "declaredMinKw" = coalesce("declaredMinKw",
          CASE WHEN "wantedRevision" <= ${revision} AND "minKw" IS NOT NULL THEN least("minKw", "declaredMaxKw") END),
        "declaredMaxKw" = coalesce("declaredMaxKw",
          CASE WHEN "wantedRevision" <= ${revision} AND "maxKw" IS NOT NULL THEN greatest("maxKw", "declaredMinKw") END)
      FROM given WHERE period.id = given."periodId"
      RETURNING given.*, version, reason
    )
    INSERT INTO "Strategy" (id, "vppId", "periodId", "regionSetId", version, reason, summary, "createdAt")
    SELECT id, ${vppId}, "periodId", "regionSetId", version, reason, summary, ${now} FROM advanced`;
  return rows.map((row) => row.id);
}

async function insertRegionSets(
  tx: Tx,
  fleetId: string,
  solutions: Set<Solution>,
): Promise<Map<Solution, string>> {
  const ids = new Map<Solution, string>();
  let data: Prisma.RegionSetCreateManyInput[] = [];
  let bytes = 0;
  for (const solution of solutions) {
    const { regions, inputs } = solution;
    const id = randomUUID();
    ids.set(solution, id);
    data.push({ id, fleetId, regions, inputs });
    bytes += regions.length + inputs.length;
    if (bytes < BYTES_PER_STATEMENT && ids.size < solutions.size) continue;
    await tx.regionSet.createMany({ data });
    [data, bytes] = [[], 0];
  }
  return ids;
}
