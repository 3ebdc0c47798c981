import type { Day } from '../../dispatch/case.js';
import { groupBy } from '../groupBy.js';
import { listed } from '../listed.js';
import type { DayCalendar } from '../series/dayCalendar.js';
import type { PeriodValue } from '../series/meanByPeriod.js';
import type { Target } from './resolveTarget.js';

type Values = (number | null)[];

/** Gathers series into the days of a case file. A period that gets no value is `null`. */
export class DayBuilder {
  private readonly entries: (Target & { date: string; values: Values })[] = [];
  private readonly partialDates = new Set<string>();
  private readonly droppedDates = new Set<string>();

  constructor(private readonly calendar: DayCalendar) {}

  /** Returns the values that were taken: a profile needs one for each period of a day. */
  add(target: Target, series: PeriodValue[]): PeriodValue[] {
    return [...groupBy(series, ({ period }) => period.date)].flatMap(([date, ofDay]) => {
      const values: Values = this.calendar.periodsOf(date).map(() => null);
      for (const { period, value } of ofDay) values[period.index] = value;
      if (ofDay.length < values.length) {
        (target.kind === 'profile' ? this.droppedDates : this.partialDates).add(date);
        if (target.kind === 'profile') return [];
      }
      this.entries.push({ ...target, date, values });
      return ofDay;
    });
  }

  get warnings(): string[] {
    const warningOf = (dates: Set<string>, outcome: string): string[] =>
      dates.size > 0 ? [`The file covers only a part of ${listed([...dates].sort())}. ${outcome}`] : [];
    return [
      ...warningOf(this.partialDates, 'The other periods keep their values.'),
      ...warningOf(this.droppedDates, 'A profile needs a whole day, so it is left out there.'),
    ];
  }

  get days(): Day[] {
    const byDate = [...groupBy(this.entries, ({ date }) => date)].sort(([a], [b]) => a.localeCompare(b));
    return byDate.map(([date, entries]) => {
      const byName = (kind: Target['kind']): object => {
        const named = groupBy(
          entries.filter((entry) => entry.kind === kind),
          ({ name }) => name,
        );
        const seriesOf = (own: typeof entries): object =>
          kind === 'profile'
            ? own[0].values
            : Object.fromEntries(own.map(({ field, values }) => [field, values]));
        return Object.fromEntries([...named].map(([name, own]) => [name, seriesOf(own)]));
      };
      return { date, profiles: byName('profile'), ders: byName('der'), buses: byName('bus') } as Day;
    });
  }
}
