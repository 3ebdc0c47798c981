import type { Forecast } from '../../dispatch/timeline/forecast.js';
import type { Tx } from '../database.js';

/** Stores forecasts, and drops those that they cover in full and that were not issued later. */
export async function saveForecasts(
  tx: Tx,
  vppId: string,
  forecasts: Forecast[],
  issuedAt: Date,
): Promise<void> {
  if (forecasts.length === 0) return;
  await tx.$executeRaw`
    WITH given AS (
      SELECT subject, field, "values", position,
        to_timestamp("fromMs" / 1000) AS "from", to_timestamp("toMs" / 1000) AS "to"
      FROM ROWS FROM (
        json_to_recordset(${JSON.stringify(forecasts)}::json)
          AS (subject text, field text, "fromMs" float8, "toMs" float8, "values" jsonb)
      ) WITH ORDINALITY AS items (subject, field, "fromMs", "toMs", "values", position)
    ), covered AS (
      DELETE FROM "Forecast" earlier USING given
      WHERE earlier."vppId" = ${vppId} AND earlier.subject = given.subject AND earlier.field = given.field
        AND earlier."from" >= given."from" AND earlier."from" < given."to" AND earlier."to" <= given."to"
        AND earlier."issuedAt" <= to_timestamp(${issuedAt.getTime() / 1000})
    )
    INSERT INTO "Forecast" ("vppId", subject, field, "from", "to", "values", "issuedAt")
    SELECT ${vppId}, subject, field, "from", "to", "values", to_timestamp(${issuedAt.getTime() / 1000})
    FROM given ORDER BY position`;
}
