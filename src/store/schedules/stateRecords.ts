import type { StateRecord } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../database.js';

export async function saveStateRecords(tx: Tx, vppId: string, records: StateRecord[]): Promise<void> {
  if (records.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "StateRecord" ("vppId", kind, at, "values")
    SELECT ${vppId}, kind, to_timestamp("atMs" / 1000), "values"
    FROM json_to_recordset(${JSON.stringify(records)}::json) AS (kind "StateRecordKind", "atMs" float8, "values" jsonb)`;
}

/** Overwrites some DERs' values in the checkpoints at these instants. */
export async function amendCheckpoints(tx: Tx, vppId: string, amendments: StateRecord[]): Promise<void> {
  await tx.$executeRaw`
    UPDATE "StateRecord" stored SET "values" = stored."values" || given."values"
    FROM json_to_recordset(${JSON.stringify(amendments)}::json) AS given ("atMs" float8, "values" jsonb)
    WHERE "vppId" = ${vppId} AND kind = 'CHECKPOINT' AND at = to_timestamp("atMs" / 1000)`;
}

/** The end of the last period that has ended, unless a checkpoint already reaches that far. */
export async function dueCheckpoint(tx: Tx, vppId: string, now: Date): Promise<Date | undefined> {
  const [due] = await tx.$queryRaw<{ end: Date }[]>`
    SELECT "end" FROM (
      SELECT "end" FROM "Period" WHERE "vppId" = ${vppId} AND start < ${now} AND "end" <= ${now}
      ORDER BY start DESC LIMIT 1
    ) last
    WHERE NOT EXISTS (SELECT FROM "StateRecord" WHERE "vppId" = ${vppId} AND kind = 'CHECKPOINT' AND at >= "end")`;
  return due?.end;
}
