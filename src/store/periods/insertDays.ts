import { randomUUID } from 'node:crypto';
import type { Day } from '../../dispatch/case.js';
import { valueInPeriod } from '../../dispatch/periodInputs.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import type { Tx } from '../database.js';
import type { Vpp } from '../generated/client.js';

/** Stores days with their profiles and declared ranges, and returns the ids of their periods. */
export async function insertDays(tx: Tx, vpp: Vpp, days: Day[]): Promise<string[]> {
  if (days.length === 0) return [];
  const rows = days.map(({ date, profiles = {}, declaredMinKw, declaredMaxKw }) => {
    const dayId = randomUUID();
    const periods = periodsOfDay(vpp, date).map((period) => ({
      ...period,
      id: randomUUID(),
      dayId,
      declaredMinKw: valueInPeriod(declaredMinKw, period.index),
      declaredMaxKw: valueInPeriod(declaredMaxKw, period.index),
    }));
    const [{ start }, { end }] = [periods[0], periods[periods.length - 1]];
    return { day: { id: dayId, date, start, end, profiles: Object.entries(profiles) }, periods };
  });
  const periods = rows.flatMap((row) => row.periods);

  await tx.$executeRaw`
    INSERT INTO "OperatingDay" (id, "vppId", date, start, "end", profiles)
    SELECT id, ${vpp.id}, date, start, "end", profiles
    FROM json_populate_recordset(NULL::"OperatingDay", ${JSON.stringify(rows.map((row) => row.day))}::json)`;
  await tx.$executeRaw`
    INSERT INTO "Period" (id, "vppId", "dayId", date, index, start, "end", "declaredMinKw", "declaredMaxKw")
    SELECT id, ${vpp.id}, "dayId", date, index, start, "end", "declaredMinKw", "declaredMaxKw"
    FROM json_populate_recordset(NULL::"Period", ${JSON.stringify(periods)}::json)`;
  return periods.map((period) => period.id);
}
