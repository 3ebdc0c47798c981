import type { Forecast } from '../../dispatch/timeline/forecast.js';
import type { Tx } from '../database.js';

/**
 * Stores forecasts. One that was not issued later is dropped where they cover all of it, and cut short where
 * they cover its end, so a rolling forecast leaves one row in force and not a pile.
 */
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
    ), overtaken AS (
      SELECT earlier.id, min(given."from") AS "to", min(given."from") <= earlier."from" AS whole
      FROM given JOIN "Forecast" earlier USING (subject, field)
      WHERE earlier."vppId" = ${vppId} AND earlier."to" > given."from" AND earlier."to" <= given."to"
        AND earlier."issuedAt" <= to_timestamp(${issuedAt.getTime() / 1000})
      GROUP BY earlier.id
    ), dropped AS (
      DELETE FROM "Forecast" earlier USING overtaken WHERE earlier.id = overtaken.id AND whole
    ), shortened AS (
      UPDATE "Forecast" earlier SET "to" = overtaken."to" FROM overtaken WHERE earlier.id = overtaken.id AND NOT whole
    )
    INSERT INTO "Forecast" ("vppId", subject, field, "from", "to", "values", "issuedAt")
    SELECT ${vppId}, subject, field, "from", "to", "values", to_timestamp(${issuedAt.getTime() / 1000})
    FROM given ORDER BY position`;
}
