import { DateTime } from 'luxon';

/** An ISO 8601 instant or epoch milliseconds. */
export type Instant = string | number;

export interface Span {
  start: Instant;
  end: Instant;
}

export function local(instant: Instant, zone: string): DateTime {
  return DateTime.fromJSDate(new Date(instant), { zone }).setLocale('en-GB');
}

export const clock = (instant: Instant, zone: string): string => local(instant, zone).toFormat('HH:mm');
export const clockToSecond = (instant: Instant, zone: string): string =>
  local(instant, zone).toFormat('HH:mm:ss');
export const dateAt = (instant: Instant, zone: string): string => local(instant, zone).toISODate()!;
export const utcOffset = (instant: Instant, zone: string): string =>
  `UTC${local(instant, zone).toFormat('Z')}`;

export function dayName(date: string): string {
  return local(date, 'UTC').toFormat('ccc d LLL yyyy');
}

/** `12:00–12:15`. In the hour that repeats when the clocks go back, the offset tells the two apart. */
export function clockSpan({ start, end }: Span, zone: string): string {
  const repeats = local(start, zone).getPossibleOffsets().length > 1;
  return `${clock(start, zone)}–${clock(end, zone)}${repeats ? ` ${utcOffset(start, zone)}` : ''}`;
}

export function dateAndClock(instant: Instant, zone: string): string {
  return `${local(instant, zone).toFormat('ccc d LLL yyyy, HH:mm')} ${utcOffset(instant, zone)}`;
}

export const hasEnded = ({ end }: Span, nowMs: number): boolean => new Date(end).getTime() <= nowMs;

export function isPresent(span: Span, nowMs: number): boolean {
  return new Date(span.start).getTime() <= nowMs && !hasEnded(span, nowMs);
}
