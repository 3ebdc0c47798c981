import { type Calendar, localDateAt, type Period, periodsOfDay } from '../periods.js';
import type { Forecast } from './forecast.js';

/**
 * After any operating day. A window with no end is often written to the year 9999, where the calendar
 * stops.
 */
const LAST_MS = Date.UTC(3001, 0);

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
    const [fromMs, toMs] = [forecast.fromMs, forecast.toMs].map((ms) => Math.min(ms, LAST_MS));
    const wholeFromMs = Math.min(toMs, periodAround(fromMs - 1).end.getTime());
    const wholeToMs = Math.max(wholeFromMs, periodAround(toMs).start.getTime());
    addPart({ ...forecast, fromMs, toMs: wholeFromMs });
    addPart({ ...forecast, fromMs: wholeToMs, toMs });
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

/** Time zone arithmetic is slow, and thousands of entries share a few instants, or at least a few days. */
function periodFinder(calendar: Calendar): (atMs: number) => Period {
  const byInstant = new Map<number, Period>();
  const byDate = new Map<string, Period[]>();
  return (atMs) => {
    if (!byInstant.has(atMs)) {
      const date = localDateAt(calendar.timeZone, new Date(atMs));
      if (!byDate.has(date)) byDate.set(date, periodsOfDay(calendar, date));
      byInstant.set(
        atMs,
        byDate.get(date)!.find(({ end }) => end.getTime() > atMs)!,
      );
    }
    return byInstant.get(atMs)!;
  };
}
