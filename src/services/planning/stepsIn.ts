import { setImmediate } from 'node:timers/promises';
import type { IdentifiedFleet, Schedule } from '../../dispatch/timeline/schedule.js';
import { timeline, type TimelineStep } from '../../dispatch/timeline/timeline.js';
import type { TimeWindow } from '../../store/schedules/loadSchedules.js';

const LONGEST_TURN_MS = 2;

/** The timeline's steps within a window. For a large fleet they add up, so look-ups get a turn in between. */
export async function* stepsIn(
  fleet: IdentifiedFleet,
  schedule: Schedule,
  { from, to }: TimeWindow,
): AsyncGenerator<TimelineStep> {
  let turnEndsAt = performance.now() + LONGEST_TURN_MS;
  for (const step of timeline(fleet, schedule)) {
    if (to && step.period.start >= to) return;
    if (!from || step.period.end > from) yield step;
    if (performance.now() < turnEndsAt) continue;
    await setImmediate();
    turnEndsAt = performance.now() + LONGEST_TURN_MS;
  }
}
