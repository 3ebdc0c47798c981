import type { Tx } from '../database.js';
import type { MeterReading } from '../generated/client.js';

/** Replaces the readings of these DERs, and sums them all once every DER has one. */
export async function saveMeterReadings(
  tx: Tx,
  dispatchId: string,
  readings: Pick<MeterReading, 'derIndex' | 'meteredKw'>[],
): Promise<void> {
  if (readings.length === 0) return;
  await tx.$executeRaw`
    INSERT INTO "MeterReading" ("dispatchId", "derIndex", "meteredKw")
    SELECT ${dispatchId}, "derIndex", "meteredKw"
    FROM json_to_recordset(${JSON.stringify(readings)}::json) AS ("derIndex" int, "meteredKw" float8)
    ON CONFLICT ("dispatchId", "derIndex") DO UPDATE SET "meteredKw" = excluded."meteredKw"`;
  await tx.$executeRaw`
    UPDATE "Dispatch" SET "readingsKw" = (
      SELECT sum(reading."meteredKw") FROM "MeterReading" reading WHERE "dispatchId" = id HAVING count(*) = "derCount"
    ) WHERE id = ${dispatchId}`;
}
