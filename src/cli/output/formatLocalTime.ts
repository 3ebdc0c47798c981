import { DateTime } from 'luxon';

/** With its offset, which tells apart the two hours that share their clock times in autumn. */
export function formatLocalTime(at: Date, timeZone: string): string {
  return DateTime.fromJSDate(at, { zone: timeZone }).toFormat('yyyy-MM-dd HH:mm ZZ');
}
