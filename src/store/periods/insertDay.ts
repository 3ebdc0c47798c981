import { randomUUID } from 'node:crypto';
import type { Day } from '../../dispatch/case.js';
import { valueInPeriod } from '../../dispatch/periodInputs.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import type { Tx } from '../database.js';
import type { Vpp } from '../generated/client.js';

/** Stores a day with its profiles and declared ranges, and returns the ids of its periods. */
export async function insertDay(tx: Tx, vpp: Vpp, day: Day): Promise<string[]> {
  const { date, profiles = {}, declaredMinKw, declaredMaxKw } = day;
  const dayId = randomUUID();
  const periods = periodsOfDay(vpp, date).map((period) => ({
    ...period,
    id: randomUUID(),
    declaredMinKw: valueInPeriod(declaredMinKw, period.index),
    declaredMaxKw: valueInPeriod(declaredMaxKw, period.index),
  }));
  const [{ start }, { end }] = [periods[0], periods[periods.length - 1]];
  const row = { id: dayId, date, start, end, profiles: Object.entries(profiles) };

  await tx.$executeRaw`
    INSERT INTO "OperatingDay" (id, "vppId", date, start, "end", profiles)
    SELECT id, ${vpp.id}, date, start, "end", profiles
    FROM json_populate_record(NULL::"OperatingDay", ${JSON.stringify(row)}::json)`;
  await tx.$executeRaw`
    INSERT INTO "Period" (id, "vppId", "dayId", date, index, start, "end", "declaredMinKw", "declaredMaxKw")
    SELECT id, ${vpp.id}, ${dayId}, date, index, start, "end", "declaredMinKw", "declaredMaxKw"
    FROM json_populate_recordset(NULL::"Period", ${JSON.stringify(periods)}::json)`;
  return periods.map((period) => period.id);
}
