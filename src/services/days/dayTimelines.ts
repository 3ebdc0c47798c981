import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import type { Schedule } from '../../dispatch/timeline/schedule.js';
import { loadFleets } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import { loadSchedules } from '../../store/schedules/loadSchedules.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, type ServiceError } from '../errors.js';
import { stepsIn } from '../planning/stepsIn.js';
import type { DayView } from './findDays.js';
import { spendOnSteps } from './spendOnSteps.js';

/** What a day's present inputs are worked out from. */
export interface DayTimeline {
  day: DayView;
  fleet: StoredFleet;
  schedule: Schedule;
}

/** For days that the caller has found. */
export function findDayTimelines(
  context: Context,
  days: readonly DayView[],
): Promise<(DayTimeline | ServiceError)[]> {
  return context.db.withTenant(
    authorize(context, 'vpp:read'),
    async (tx) => {
      const vpps = await tx.vpp.findMany({ where: { id: { in: days.map(({ vppId }) => vppId) } } });
      const fleets = new Map((await loadFleets(tx, vpps)).map((fleet, i) => [vpps[i].id, fleet]));
      const schedules = await loadSchedules(
        tx,
        days.map(({ vppId, start, end }) => ({ vppId, from: start, to: end })),
      );
      return days.map((day, i) => {
        const fleet = fleets.get(day.vppId);
        return fleet ? { day, fleet, schedule: schedules[i] } : notFound('VPP', day.vppId);
      });
    },
    { snapshot: true },
  );
}

/** For the DERs or buses with these numbers, some of their inputs in each of the day's periods. */
export async function seriesOfInputs<Field extends keyof PeriodInputs>(
  context: Context,
  { day, fleet, schedule }: DayTimeline,
  numbers: number[],
  fields: readonly Field[],
): Promise<Record<Field, number[]>[]> {
  const calendar = { timeZone: schedule.timeZone, periodMinutes: fleet.periodMinutes };
  spendOnSteps(context, fleet, periodsOfDay(calendar, day.date).length);
  const series = numbers.map(() => Object.fromEntries(fields.map((field) => [field, [] as number[]])));
  for await (const step of stepsIn(fleet, schedule, { from: day.start, to: day.end })) {
    const inputs = step.inputs();
    for (const field of fields) numbers.forEach((number, i) => series[i][field].push(inputs[field][number]));
  }
  return series as Record<Field, number[]>[];
}
