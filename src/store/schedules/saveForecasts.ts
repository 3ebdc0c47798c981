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
  const subjects = [...new Set(forecasts.map(({ subject }) => subject))];
  // A sweep and no join: on statistics from before a large report, a join is planned as a quadratic loop.
  await tx.$executeRaw`
    WITH given AS (
      SELECT subject, field, "values", position,
        to_timestamp("fromMs" / 1000) AS "from", to_timestamp("toMs" / 1000) AS "to"
      FROM ROWS FROM (
        json_to_recordset(${JSON.stringify(forecasts)}::json)
          AS (subject text, field text, "fromMs" float8, "toMs" float8, "values" jsonb)
      ) WITH ORDINALITY AS items (subject, field, "fromMs", "toMs", "values", position)
    ), swept AS (
      SELECT id, "from", "to",
        min("from") FILTER (WHERE id IS NULL) OVER (PARTITION BY subject, field ORDER BY "to" DESC) AS "coveredFrom"
      FROM (
        SELECT NULL AS id, subject, field, "from", "to" FROM given
        UNION ALL
        SELECT id, subject, field, "from", "to" FROM "Forecast"
        WHERE "vppId" = ${vppId} AND subject = ANY(${subjects})
          AND "to" > (SELECT min("from") FROM given) AND "to" <= (SELECT max("to") FROM given)
          AND "issuedAt" <= to_timestamp(${issuedAt.getTime() / 1000})
      ) forecasts
    ), cut AS (
      SELECT id, "coveredFrom" FROM swept WHERE id IS NOT NULL AND "coveredFrom" > "from" AND "coveredFrom" < "to"
    ), dropped AS (
      DELETE FROM "Forecast"
      WHERE id = ANY(ARRAY(SELECT id FROM swept WHERE id IS NOT NULL AND "coveredFrom" <= "from"))
    ), shortened AS (
      UPDATE "Forecast" SET "to" = ((SELECT jsonb_object_agg(id, "coveredFrom") FROM cut) ->> id::text)::timestamptz
      WHERE id = ANY(ARRAY(SELECT id FROM cut))
    )
    INSERT INTO "Forecast" ("vppId", subject, field, "from", "to", "values", "issuedAt")
    SELECT ${vppId}, subject, field, "from", "to", "values", to_timestamp(${issuedAt.getTime() / 1000})
    FROM given ORDER BY position`;
}
