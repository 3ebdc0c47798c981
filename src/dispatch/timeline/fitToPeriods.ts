import { type Calendar, type Period, periodAt } from '../periods.js';
import type { Forecast } from './forecast.js';

/**
 * Fits one report's windows to whole periods. Where several windows share a period, an availability is
 * the least of them, since a setpoint must hold throughout, and any other figure is their mean over time.
 */
export function fitToPeriods(calendar: Calendar, forecasts: Forecast[]): Forecast[] {
  const periodAround = periodFinder(calendar);
  const whole: Forecast[] = [];
  const partsByPeriod = new Map<string, Forecast[]>();
  const addPart = (part: Forecast): void => {
    if (part.fromMs >= part.toMs) return;
    const key = `${part.field} ${periodAround(part.fromMs).start.getTime()} ${part.subject}`;
    if (!partsByPeriod.get(key)?.push(part)) partsByPeriod.set(key, [part]);
  };

  for (const forecast of forecasts) {
    const { fromMs, toMs } = forecast;
    const wholeFromMs = Math.min(toMs, periodAround(fromMs - 1).end.getTime());
    const wholeToMs = Math.max(wholeFromMs, periodAround(toMs).start.getTime());
    addPart({ ...forecast, toMs: wholeFromMs });
    addPart({ ...forecast, fromMs: wholeToMs });
    if (wholeFromMs < wholeToMs) whole.push({ ...forecast, fromMs: wholeFromMs, toMs: wholeToMs });
  }
  const combined = [...partsByPeriod.values()].map((parts) => {
    const { start, end } = periodAround(parts[0].fromMs);
    return { ...parts[0], fromMs: start.getTime(), toMs: end.getTime(), values: [combine(parts)] };
  });
  return [...whole, ...combined];
}

function combine(parts: Forecast[]): number | null {
  const given = parts.flatMap(({ values: [value], fromMs, toMs }) =>
    value === null ? [] : { value, weight: toMs - fromMs },
  );
  if (given.length === 0) return null;
  const least = given.reduce((low, { value }) => Math.min(low, value), Infinity);
  if (parts[0].field === 'availableKw' || parts[0].field === 'availableChargeKw') return least;
  // Summed above the least, so that equal values give just that value.
  const totalWeight = given.reduce((sum, { weight }) => sum + weight, 0);
  return given.reduce((mean, { value, weight }) => mean + ((value - least) * weight) / totalWeight, least);
}

/** Time zone arithmetic is slow, and thousands of entries share a few instants. */
function periodFinder(calendar: Calendar): (atMs: number) => Period {
  const known = new Map<number, Period>();
  return (atMs) => {
    const period = known.get(atMs) ?? periodAt(calendar, new Date(atMs));
    known.set(atMs, period);
    return period;
  };
}
