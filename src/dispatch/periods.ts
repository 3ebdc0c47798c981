import { DateTime, IANAZone } from 'luxon';
import { MINUTE_MS } from './durations.js';

export interface Period {
  /** The local date of its operating day, as YYYY-MM-DD. */
  date: string;
  index: number;
  start: Date;
  end: Date;
}

/** What it takes to cut time into periods. */
export interface Calendar {
  timeZone: string;
  periodMinutes: number;
}

export function isTimeZone(name: string): boolean {
  return IANAZone.isValidZone(name);
}

export function isLocalDate(text: string): boolean {
  return /^\d{4}-\d{2}-\d{2}$/.test(text) && DateTime.fromISO(text, { zone: 'utc' }).isValid;
}

export function localDateAt(timeZone: string, at: Date): string {
  return DateTime.fromJSDate(at, { zone: timeZone }).toFormat('yyyy-MM-dd');
}

export function addDays(date: string, days: number): string {
  return DateTime.fromISO(date, { zone: 'utc' }).plus({ days }).toFormat('yyyy-MM-dd');
}

function dayStartMs(timeZone: string, date: string): number {
  // Where the clocks go back over midnight there are two of them, and the day opens with the first.
  const midnights = DateTime.fromISO(date, { zone: timeZone }).getPossibleOffsets();
  return Math.min(...midnights.map((midnight) => midnight.toMillis()));
}

/** A local date's periods. Where a half-hour clock change leaves a remainder, the last is short. */
export function periodsOfDay({ timeZone, periodMinutes }: Calendar, date: string): Period[] {
  const startMs = dayStartMs(timeZone, date);
  const endMs = dayStartMs(timeZone, addDays(date, 1));
  const lengthMs = periodMinutes * MINUTE_MS;
  return Array.from({ length: Math.ceil((endMs - startMs) / lengthMs) }, (_, index) => ({
    date,
    index,
    start: new Date(startMs + index * lengthMs),
    end: new Date(Math.min(endMs, startMs + (index + 1) * lengthMs)),
  }));
}

export function periodAt(calendar: Calendar, at: Date): Period {
  const periods = periodsOfDay(calendar, localDateAt(calendar.timeZone, at));
  const elapsedMinutes = (at.getTime() - periods[0].start.getTime()) / MINUTE_MS;
  return periods[Math.floor(elapsedMinutes / calendar.periodMinutes)];
}
