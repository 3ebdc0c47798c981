import { Prisma } from '../generated/client.js';

/** One VPP's dispatches that start at or after `from` and before `to`. */
export interface HistoryWindow {
  vppId: string;
  from?: Date | null;
  to?: Date | null;
  /** Only those of this operating day. */
  date?: string;
}

/** Many windows as the table `asked`, so that one statement serves them all. `position` counts from 0. */
export function askedWindows(windows: readonly HistoryWindow[]): Prisma.Sql {
  const rows = windows.map((window, position) => ({
    ...window,
    position,
    from: window.from ? window.from.getTime() / 1000 : '-Infinity',
    to: window.to ? window.to.getTime() / 1000 : 'Infinity',
  }));
  return Prisma.sql`(
    SELECT item, (item->>'position')::int AS position, item->>'vppId' AS vpp, item->>'date' AS day,
      to_timestamp((item->>'from')::float8) AS since, to_timestamp((item->>'to')::float8) AS until
    FROM json_array_elements(${JSON.stringify(rows)}::json) item
  ) asked`;
}

export const IN_WINDOW = Prisma.sql`
  "vppId" = asked.vpp AND "startsAt" >= asked.since AND "startsAt" < asked.until AND date = coalesce(asked.day, date)`;

/** For how long a dispatch holds. */
export const HOURS = Prisma.sql`(extract(epoch FROM "endsAt" - "startsAt")::float8 / 3600)`;
