import { DateTime } from 'luxon';
import { local } from '../text/times.js';

export interface TimeWindow {
  from: string;
  to: string;
}

const WALL_TIME = "yyyy-MM-dd'T'HH:mm";

/** As a `datetime-local` input holds it. */
export function wallTime(instant: string, zone: string): string {
  return local(instant, zone).toFormat(WALL_TIME);
}

/**
 * The window between two wall times, or why there is none. Where the clocks show a time twice, it
 * is the wider of the two readings.
 */
export function windowBetween(from: string, to: string, zone: string): TimeWindow | { fault: string } {
  const [starts, ends] = [from, to].map((text) => {
    const time = DateTime.fromFormat(text, WALL_TIME, { zone });
    return time.toFormat(WALL_TIME) === text
      ? time.getPossibleOffsets().map((reading) => reading.toMillis())
      : [];
  });
  if (!from || !to) return { fault: 'Give a start and an end.' };
  if (starts.length === 0 || ends.length === 0) return { fault: `The clocks in ${zone} skip that time.` };
  const [fromMs, toMs] = [Math.min(...starts), Math.max(...ends)];
  if (toMs <= fromMs) return { fault: 'The end must come after the start.' };
  return { from: new Date(fromMs).toISOString(), to: new Date(toMs).toISOString() };
}
