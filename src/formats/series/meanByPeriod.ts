import type { Period } from '../../dispatch/periods.js';
import { tidyNumber } from '../tidy.js';
import type { DayCalendar } from './dayCalendar.js';
import type { Interval } from './readIntervals.js';

export interface PeriodValue {
  period: Period;
  value: number;
}

/**
 * Each period's mean of the intervals, weighted by time, which keeps the energy: an hourly value
 * holds for each of its quarters, and three of five minutes are averaged. A period that the
 * intervals do not cover in full gets no value.
 */
export function meanByPeriod(intervals: Interval[], calendar: DayCalendar): PeriodValue[] {
  if (intervals.length === 0) return [];
  let first = 0;
  return calendar.periodsBetween(intervals[0].startMs, intervals.at(-1)!.endMs).flatMap((period) => {
    const [startMs, endMs] = [period.start.getTime(), period.end.getTime()];
    while (intervals[first]?.endMs <= startMs) first++;
    let [coveredMs, value] = [0, 0];
    for (let i = first; intervals[i]?.startMs < endMs; i++) {
      const overlapMs = Math.min(endMs, intervals[i].endMs) - Math.max(startMs, intervals[i].startMs);
      coveredMs += overlapMs;
      value += intervals[i].value * (overlapMs / (endMs - startMs));
    }
    return coveredMs === endMs - startMs ? { period, value: tidyNumber(value) } : [];
  });
}
