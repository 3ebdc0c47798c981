import type { Day, Series } from '../../dispatch/case.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import { fitToPeriods } from '../../dispatch/timeline/fitToPeriods.js';
import { type Forecast, forecastsOfDay } from '../../dispatch/timeline/forecast.js';
import { checkDay } from '../../formats/case/checkDay.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import type { Place } from '../../formats/case/place.js';
import type { Tx } from '../../store/database.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { OperatingDay, RecalculationReason, Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { profilesOf, saveProfiles } from '../../store/periods/profiles.js';
import { saveForecasts } from '../../store/schedules/saveForecasts.js';
import type { Context } from '../context.js';
import { patched } from '../patch.js';
import { recalculate } from '../planning/recalculate.js';
import { issueTime } from '../reports/issueTime.js';
import { reasonFor } from '../reports/reasonFor.js';
import { openDays } from './openDays.js';

/** A new day, or the inputs to replace in a stored one. A profile that is null is removed. */
export interface DayPatch extends Pick<Day, 'date' | 'ders' | 'buses'> {
  profiles?: Record<string, Series | null>;
}

/** Checked forecasts that come with some days, and when they and the days' series were issued. */
export interface DaysReport {
  forecasts?: Forecast[];
  issuedAt?: Date | null;
}

export interface DayChange {
  day: Day;
  patch: DayPatch;
  stored?: OperatingDay;
}

/** The day's profiles are complete afterwards. Its other series are just those that were given. */
export function checkDayPatch(
  vpp: Vpp,
  { ders, network }: StoredFleet,
  { patch, stored }: { patch: DayPatch; stored?: OperatingDay },
  place: Place,
): DayChange {
  const day = { ...patch, profiles: patched(stored && profilesOf(stored), patch.profiles ?? {}) };
  checkDay(day, place, { calendar: vpp, ders, busNames: busNamesOf(network) ?? new Set() });
  return { day: day as Day, patch, stored };
}

/** Opens the days that are new, changes the others, and recalculates from the earliest on. */
export async function storeDays(
  tx: Tx,
  context: Context,
  vpp: Vpp,
  fleet: StoredFleet,
  changes: DayChange[],
  report: DaysReport = {},
): Promise<JobView | null> {
  const newPeriodIds = await openDays(
    tx,
    vpp,
    fleet,
    changes.flatMap(({ day, stored }) => (stored ? [] : day)),
  );
  const revised = changes.filter(({ stored }) => stored);
  const issuedAt = await issueTime(tx, context, vpp.id, report.issuedAt);
  // A new day's profiles have a time of issue only where a report has opened it.
  for (const { patch, stored } of report.forecasts ? changes : revised) {
    const day = stored ?? { vppId: vpp.id, date: patch.date, profiles: [] };
    await saveProfiles(tx, day, patch.profiles ?? {}, { issuedAt, dated: !!report.issuedAt });
  }
  const forecasts = [
    ...revised.flatMap(({ day }) => forecastsOfDay(fleet, periodsOfDay(vpp, day.date), day)),
    ...fitToPeriods(vpp, report.forecasts ?? []),
  ];
  await saveForecasts(tx, vpp.id, forecasts, issuedAt);

  const startsMs = changes.map(({ day }) => periodsOfDay(vpp, day.date)[0].start.getTime());
  const fromMs = forecasts.reduce((ms, forecast) => Math.min(ms, forecast.fromMs), Math.min(...startsMs));
  if (fromMs === Infinity) return null;
  const reason =
    newPeriodIds.length > 0 ? 'DAY_CREATED' : (reasonFor(forecasts) ?? reasonForProfiles(fleet, revised));
  return recalculate(tx, context, vpp, { reason, from: new Date(fromMs), newPeriodIds });
}

function reasonForProfiles({ ders }: StoredFleet, changes: DayChange[]): RecalculationReason {
  const names = [...new Set(ders.flatMap(({ profile }) => profile ?? []))];
  const ofDers = (profiles: Day['profiles']): string => JSON.stringify(names.map((name) => profiles?.[name]));
  const scalesDers = changes.some(({ day, stored }) => ofDers(day.profiles) !== ofDers(profilesOf(stored!)));
  return scalesDers ? 'AVAILABILITY_CHANGED' : 'LOAD_CHANGED';
}
