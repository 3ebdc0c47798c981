import type { Schedule } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../database.js';
import { profilesOf } from '../periods/profiles.js';

/** The periods that end after `from` and start before `to`, which must not cut a period. */
export interface TimeWindow {
  from?: Date;
  to?: Date;
}

/** What it takes to work out the inputs of each window's periods, from the last checkpoint before it. */
export async function loadSchedules(
  tx: Tx,
  windows: readonly (TimeWindow & { vppId: string })[],
): Promise<Schedule[]> {
  const seconds = windows.map(({ vppId, from, to }) => ({
    vppId,
    from: from ? from.getTime() / 1000 : '-Infinity',
    to: to ? to.getTime() / 1000 : 'Infinity',
  }));
  const rows = await tx.$queryRaw<{ json: string }[]>`
    WITH asked AS (
      SELECT item->>'vppId' AS vpp, position,
        to_timestamp((item->>'from')::float8) AS start, to_timestamp((item->>'to')::float8) AS stop
      FROM json_array_elements(${JSON.stringify(seconds)}::json) WITH ORDINALITY AS items (item, position)
    )
    SELECT json_build_object(
      'timeZone', (SELECT "timeZone" FROM "Vpp" WHERE id = vpp),
      'days', ARRAY(
        SELECT json_build_object('date', date, 'profiles', profiles) FROM "OperatingDay" day
        WHERE "vppId" = vpp AND "end" > since AND day.start < stop ORDER BY day.start),
      'forecasts', ARRAY(
        SELECT json_build_object('subject', subject, 'field', field, 'values', "values",
          'fromMs', extract(epoch FROM "from") * 1000, 'toMs', extract(epoch FROM "to") * 1000)
        FROM "Forecast" WHERE "vppId" = vpp AND "to" > since AND "from" < stop ORDER BY "issuedAt", id),
      'records', ARRAY(
        SELECT json_build_object('kind', kind, 'atMs', extract(epoch FROM at) * 1000, 'values', "values")
        FROM "StateRecord" WHERE "vppId" = vpp AND at BETWEEN since AND until ORDER BY at, kind <> 'CHECKPOINT', id)
    )::text AS json
    FROM asked, LATERAL (
      SELECT coalesce(max(at) FILTER (WHERE at <= asked.start), '-infinity') AS since,
        coalesce(min(at) FILTER (WHERE at >= stop), 'infinity') AS until
      FROM "StateRecord" WHERE "vppId" = vpp AND kind = 'CHECKPOINT'
    ) checkpoints
    ORDER BY position`;

  return rows.map(({ json }) => {
    const { days, ...schedule } = JSON.parse(json);
    return {
      ...schedule,
      days: days.map((day: { profiles: [] }) => ({ ...day, profiles: profilesOf(day) })),
    };
  });
}

export async function loadSchedule(tx: Tx, vppId: string, window: TimeWindow): Promise<Schedule> {
  return (await loadSchedules(tx, [{ ...window, vppId }]))[0];
}
