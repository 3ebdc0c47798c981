import type { Day, Override } from '../../dispatch/case.js';
import { valueInPeriod } from '../../dispatch/periodInputs.js';

/** Days with a forecast's values laid over them, in order of date. Where it has `null`, the old value stays. */
export function mergeDays(days: Day[], forecast: Day[]): Day[] {
  const byDate = new Map(days.map((day) => [day.date, day]));
  for (const day of forecast) byDate.set(day.date, overlay(byDate.get(day.date), day) as Day);
  return [...byDate.values()].sort((a, b) => a.date.localeCompare(b.date));
}

function overlay(old: unknown, given: unknown): unknown {
  if (Array.isArray(given))
    return given.map((value, i) => value ?? valueInPeriod(old as Override, i) ?? null);
  if (typeof given !== 'object' || given === null) return given;
  const entries = new Map(Object.entries(old ?? {}));
  for (const [key, part] of Object.entries(given)) {
    if (typeof part !== 'object' || Object.keys(part).length > 0)
      entries.set(key, overlay(entries.get(key), part));
  }
  return Object.fromEntries(entries);
}
