import type { Day } from '../case.js';
import { type FleetState, initialState, type PeriodInputs, resolvePeriodInputs } from '../periodInputs.js';
import { type Period, periodsOfDay } from '../periods.js';
import { stateAfter, stateWith } from './carriedState.js';
import { seriesOfDay } from './forecast.js';
import { holdBack, type Reserve, reservesOf } from './reserves.js';
import type { IdentifiedFleet, Schedule } from './schedule.js';
import { storageRange } from './storageRange.js';

export interface TimelineStep {
  period: Period;
  /** Its day, with the forecasts as series. */
  day: Day;
  /** Worked out on demand, since most steps are only passed on the way to a later one. */
  inputs(): PeriodInputs;
  closingState: FleetState;
}

/**
 * Steps through a schedule's periods, and carries storage energy and running turbines from each to the
 * next.
 */
export function* timeline(fleet: IdentifiedFleet, schedule: Schedule): Generator<TimelineStep> {
  const { ders, periodMinutes } = fleet;
  const { timeZone, forecasts } = schedule;
  const records = [...schedule.records];
  const reserves = reservesOf(fleet, records);
  const planned = plannedStorage(fleet, schedule);
  let state = initialState(ders);

  for (const { date, profiles } of schedule.days) {
    const periods = periodsOfDay({ timeZone, periodMinutes }, date);
    const day = { date, profiles, ...seriesOfDay(fleet, periods, forecasts) };
    for (const period of periods) {
      const due = takeBefore(records, period.end);
      takeBefore(reserves, period.end);
      const known = due.reduce((soFar, record) => stateWith(ders, soFar, record), state);
      const situation = { fleet, day, periodIndex: period.index, state: known, reserve: reserves.at(0) };
      state = stateAfter(ders, period, state, planSetpointsKw(situation, planned), due);
      yield { period, day, inputs: () => inputsOf(situation), closingState: state };
    }
  }
}

interface Situation {
  fleet: IdentifiedFleet;
  day: Day;
  periodIndex: number;
  state: FleetState;
  reserve?: Reserve;
}

function takeBefore<Item extends { atMs: number }>(items: Item[], end: Date): Item[] {
  const count = items.findIndex(({ atMs }) => atMs >= end.getTime());
  return items.splice(0, count < 0 ? items.length : count);
}

/** The inputs of the whole fleet, or of just the DERs with these numbers. */
function inputsOf({ fleet, day, periodIndex, state, reserve }: Situation, numbers?: number[]): PeriodInputs {
  const pick = (column: Float64Array): Float64Array =>
    numbers ? Float64Array.from(numbers, (i) => column[i]) : column;
  const part = numbers ? { ...fleet, network: undefined, ders: numbers.map((i) => fleet.ders[i]) } : fleet;
  const inputs = resolvePeriodInputs(part, day, periodIndex, {
    energyKwh: pick(state.energyKwh),
    running: pick(state.running),
  });
  if (reserve) {
    const [energyKwh, roomKwh] = [pick(reserve.energyKwh), pick(reserve.roomKwh)];
    holdBack(part, inputs, { energyKwh, roomKwh });
  }
  return inputs;
}

/** The numbers of the storages that may move with no dispatch. */
function plannedStorage({ ders }: IdentifiedFleet, { forecasts }: Schedule): number[] {
  const plannedIds = new Set(forecasts.filter(({ field }) => field === 'plannedKw').map((f) => f.subject));
  return ders.flatMap((der, i) =>
    der.kind === 'STORAGE' && (der.plannedKw || plannedIds.has(der.id)) ? i : [],
  );
}

/** As much of each plan as its storage can keep up for the period. */
function planSetpointsKw(situation: Situation, numbers: number[]): Map<number, number> {
  if (numbers.length === 0) return new Map();
  const { ders, periodMinutes } = situation.fleet;
  const inputs = inputsOf(situation, numbers);
  return new Map(
    numbers.map((number, i) => {
      const { chargeKw, dischargeKw } = storageRange(ders[number], inputs, i, periodMinutes / 60);
      return [number, Math.max(-chargeKw, Math.min(dischargeKw, inputs.plannedKw[i]))];
    }),
  );
}
