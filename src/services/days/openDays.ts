import type { Day } from '../../dispatch/case.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import { readingsOfDay } from '../../dispatch/timeline/carriedState.js';
import { forecastsOfDay } from '../../dispatch/timeline/forecast.js';
import type { IdentifiedFleet } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../../store/database.js';
import type { Vpp } from '../../store/generated/client.js';
import { insertDays } from '../../store/periods/insertDays.js';
import { saveForecasts } from '../../store/schedules/saveForecasts.js';
import { saveStateRecords } from '../../store/schedules/stateRecords.js';

/** A new day's series give way to every report, also to one that was made before the day was opened. */
const BEFORE_ANY_REPORT = new Date(0);

/** Stores new days with all of their inputs, and returns the ids of their periods. */
export async function openDays(tx: Tx, vpp: Vpp, fleet: IdentifiedFleet, days: Day[]): Promise<string[]> {
  const periods = days.map(({ date }) => periodsOfDay(vpp, date));
  const forecasts = days.flatMap((day, i) => forecastsOfDay(fleet, periods[i], day));
  await saveForecasts(tx, vpp.id, forecasts, BEFORE_ANY_REPORT);
  await saveStateRecords(
    tx,
    vpp.id,
    days.flatMap((day, i) => readingsOfDay(fleet.ders, periods[i], day)),
  );
  return insertDays(tx, vpp, days);
}
