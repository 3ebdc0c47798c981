import { addDays, type Calendar, localDateAt, type Period, periodsOfDay } from '../../dispatch/periods.js';
import { fileError } from '../fileError.js';

/** One row may span years, so a small file could otherwise ask for any amount of work. */
const MOST_PERIODS = 5_000_000;
const MOST_DAYS = 3700;

/** Cuts a file's series into periods. It keeps each day's, since time zone arithmetic is slow. */
export class DayCalendar {
  private readonly days = new Map<string, { periods: Period[]; next: string }>();
  private readonly dates = new Map<number, string>();
  private periodCount = 0;

  constructor(private readonly calendar: Calendar) {}

  periodsOf(date: string): Period[] {
    return this.dayOf(date).periods;
  }

  /** The periods of the days that a stretch of time touches. */
  periodsBetween(startMs: number, endMs: number): Period[] {
    const periods: Period[] = [];
    const last = this.dateAt(endMs - 1);
    for (let date = this.dateAt(startMs); date <= last; date = this.dayOf(date).next) {
      periods.push(...this.periodsOf(date));
    }
    this.periodCount += periods.length;
    if (this.periodCount > MOST_PERIODS) throw tooLong(`${MOST_PERIODS.toLocaleString('en')} periods in all`);
    return periods;
  }

  private dayOf(date: string): { periods: Period[]; next: string } {
    const day = this.days.get(date) ?? { periods: periodsOfDay(this.calendar, date), next: addDays(date, 1) };
    if (this.days.set(date, day).size > MOST_DAYS) throw tooLong(`${MOST_DAYS} days`);
    return day;
  }

  private dateAt(ms: number): string {
    const date = this.dates.get(ms) ?? localDateAt(this.calendar.timeZone, new Date(ms));
    this.dates.set(ms, date);
    return date;
  }
}

function tooLong(limit: string): Error {
  return fileError('UNSUPPORTED', `The file's series span more than ${limit}. Is a date mistyped?`);
}
