import type { Day } from '../../dispatch/case.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import { readingsOfDay } from '../../dispatch/timeline/carriedState.js';
import { forecastsOfDay } from '../../dispatch/timeline/forecast.js';
import type { IdentifiedFleet } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../../store/database.js';
import type { Vpp } from '../../store/generated/client.js';
import { insertDay } from '../../store/periods/insertDay.js';
import { saveForecasts } from '../../store/schedules/saveForecasts.js';
import { saveStateRecords } from '../../store/schedules/stateRecords.js';

/** A new day's series give way to every report, also to one that was made before the day was opened. */
const BEFORE_ANY_REPORT = new Date(0);

/** Stores new days with all of their inputs, and returns the ids of their periods. */
export async function openDays(tx: Tx, vpp: Vpp, fleet: IdentifiedFleet, days: Day[]): Promise<string[]> {
  const periodIds: string[] = [];
  // Day by day, so that look-ups get their turn during a long import.
  for (const day of days) {
    const periods = periodsOfDay(vpp, day.date);
    await saveForecasts(tx, vpp.id, forecastsOfDay(fleet, periods, day), BEFORE_ANY_REPORT);
    await saveStateRecords(tx, vpp.id, readingsOfDay(fleet.ders, periods, day));
    periodIds.push(...(await insertDay(tx, vpp, day)));
  }
  return periodIds;
}
