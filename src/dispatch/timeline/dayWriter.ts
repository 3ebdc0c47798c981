import type { Day, DerDay } from '../case.js';
import { initialState, resolvePeriodInputs, stateAfterPlan } from '../periodInputs.js';
import { differs } from './outdates.js';
import type { IdentifiedFleet } from './schedule.js';
import type { TimelineStep } from './timeline.js';

/** What dispatches and readings bear on, where a case file knows only the plan. */
const CARRIED_FIELDS = ['availableKw', 'availableChargeKw', 'energyKwh', 'running'] as const;

/**
 * Writes a timeline's steps as the days of a case file that gives the same inputs. It follows what such a
 * file would give, and adds a value to a DER's series wherever the timeline departs from that.
 */
export function dayWriter(fleet: IdentifiedFleet): (step: TimelineStep, periodCount: number) => Day {
  let state = initialState(fleet.ders);
  let day: Day & { ders: Record<string, DerDay> };

  return (step, periodCount) => {
    const { index } = step.period;
    if (index === 0) day = startDay(fleet, step.day);
    const actual = step.inputs();
    const implied = resolvePeriodInputs(fleet, step.day, index, state);
    for (const field of CARRIED_FIELDS) {
      actual[field].forEach((value, i) => {
        if (!differs(implied[field][i], value)) return;
        const series = ((day.ders[fleet.ders[i].name] ??= {})[field] ??= Array(periodCount).fill(null));
        (series as unknown[])[index] = field === 'running' ? value === 1 : value;
      });
    }
    state = stateAfterPlan(fleet, actual);
    return day;
  };
}

function startDay({ ders }: IdentifiedFleet, day: Day): Day & { ders: Record<string, DerDay> } {
  // A DER may name a profile that a day before its time lacks, which a case file would refuse.
  const unscaled = Object.fromEntries(ders.flatMap(({ profile }) => (profile ? [[profile, 1]] : [])));
  const series = Object.assign(Object.create(null), structuredClone(day.ders));
  return { ...day, profiles: { ...unscaled, ...day.profiles }, ders: series };
}
