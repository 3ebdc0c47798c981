import { COLOURS } from '../charts/colours.js';
import { type Band, bandSeries, dotSeries, lineSeries, type Point, type Series } from '../charts/series.js';
import type { DispatchFragment, PeriodFragment } from '../generated/operations.js';
import { isStale } from './Freshness.js';

/** Time runs in periods from the day's start, so that a day on which the clocks change is drawn evenly. */
export function positionIn([{ start, end }]: PeriodFragment[], instantMs: number): number {
  return (instantMs - Date.parse(start)) / (Date.parse(end) - Date.parse(start));
}

export function rangeSeries(
  periods: PeriodFragment[],
  dispatches: DispatchFragment[],
  endedCount: number,
): Series[] {
  const steps = (kwOf: (period: PeriodFragment) => number | null | undefined): (Point | null)[] =>
    periods.flatMap((period): (Point | null)[] => {
      const valueKw = kwOf(period);
      return valueKw == null ? [null] : [period.index, period.index + 1].map((x) => [x, valueKw]);
    });

  const bars = periods.flatMap((period): Band[] => {
    const { index, strategy, error } = period;
    if (!strategy) return [];
    const { minKw, maxKw } = strategy;
    const standing = index < endedCount ? COLOURS.past : isStale(period) ? COLOURS.stale : COLOURS.range;
    const colour = error ? COLOURS.failed : standing;
    return [{ xs: [index + 0.05, index + 0.95], lows: [minKw, minKw], highs: [maxKw, maxKw], colour }];
  });

  const dots = (areMet: boolean): Point[] =>
    dispatches
      .filter(({ allocation }) => (allocation.status === 'FULFILLED') === areMet)
      .map(({ startsAt, endsAt, allocation }) => [
        positionIn(periods, (Date.parse(startsAt) + Date.parse(endsAt)) / 2),
        allocation.achievedKw,
      ]);

  const dashed = { width: 1.25, isDashed: true };
  return [
    bandSeries(bars),
    lineSeries(
      steps((period) => period.declaredMinKw),
      COLOURS.ink,
      dashed,
    ),
    lineSeries(
      steps((period) => period.declaredMaxKw),
      COLOURS.ink,
      dashed,
    ),
    lineSeries(
      steps((period) => period.strategy?.baselineKw),
      COLOURS.accent,
    ),
    dotSeries(dots(true), COLOURS.ink),
    dotSeries(dots(false), COLOURS.bad),
  ];
}
