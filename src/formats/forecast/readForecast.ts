import type { Case, Day } from '../../dispatch/case.js';
import { isLocalDate } from '../../dispatch/periods.js';
import type { ForecastField } from '../../dispatch/timeline/forecast.js';
import { InputError } from '../../grid/inputError.js';
import { Place, quote } from '../case/place.js';
import { pickColumn } from '../series/columnNames.js';
import { DayCalendar } from '../series/dayCalendar.js';
import { meanByPeriod, type PeriodValue } from '../series/meanByPeriod.js';
import { openSeriesFile, type SeriesFile, type Window } from '../series/openSeriesFile.js';
import type { SeriesOptions } from '../series/seriesOptions.js';
import { currencyWarnings, OUR_UNITS } from '../table/units.js';
import { tidyNumber } from '../tidy.js';
import type { UserFile } from '../userFile.js';
import type { ColumnMapping } from './columnMapping.js';
import { DayBuilder } from './dayBuilder.js';
import { fieldNamedIn, type MappedColumn, matchColumns } from './matchColumns.js';
import { readMapped } from './readMapped.js';
import type { Target } from './resolveTarget.js';
import { subjectsOf } from './subjects.js';

export interface ForecastOptions extends SeriesOptions {
  /** By default, columns are matched to DERs, buses and profiles by their names. */
  mappings?: ColumnMapping[];
  /** The first and last local dates to take. */
  from?: string;
  to?: string;
}

/** One column and where it went, with its values' range in `unit`. */
export interface SeriesSummary extends Pick<ColumnMapping, 'column' | 'der' | 'bus' | 'profile'> {
  field?: ForecastField;
  unit: string;
  start: Date;
  end: Date;
  periodCount: number;
  min: number;
  mean: number;
  max: number;
}

export interface ImportedForecast {
  /** A period for which the file has no value is `null`. */
  days: Day[];
  series: SeriesSummary[];
  /** The names of all of the file's series. */
  columns: string[];
  warnings: string[];
}

export type ForecastVpp = Pick<Case, 'timeZone' | 'periodMinutes' | 'currency' | 'ders' | 'network'>;

/** Reads a table of time series as days of a VPP. Throws an `InputError` with all faults. */
export async function readForecast(
  userFile: UserFile,
  vpp: ForecastVpp,
  options: ForecastOptions = {},
): Promise<ImportedForecast> {
  const calendar = new DayCalendar(vpp);
  const window = windowOf(options, calendar);
  const file = await openSeriesFile(
    userFile,
    { ...options, timeZone: options.timeZone ?? vpp.timeZone },
    window,
  );
  const { place, warnings } = file.table;
  const subjects = subjectsOf(vpp);
  const mappings = options.mappings?.length
    ? withColumns(options.mappings, file)
    : matchColumns(file, subjects);

  const builder = new DayBuilder(calendar);
  const sources = new Map<string, string>();
  const series = mappings.flatMap((mapping) => {
    const { name: column } = mapping.column;
    const read = readMapped(file, mapping, subjects);
    if (!read) return [];
    const { target, intervals } = read;
    const input = `the ${target.field ? `${target.field} of` : 'profile'} ${quote(target.name)}`;
    if (sources.has(input))
      place.report(
        'AMBIGUOUS',
        [],
        `has both ${quote(sources.get(input))} and ${quote(column)} for ${input}.`,
      );
    sources.set(input, column);
    if (place.issues.length > 0) return [];

    const values = builder.add(target, meanByPeriod(intervals, calendar));
    if (values.length > 0) return summaryOf(column, target, values);
    const whole = `${target.field ? 'period' : 'day'} of the VPP, in ${vpp.timeZone}`;
    place.report('MISSING_VALUE', [], `does not cover a whole ${whole}, with ${quote(column)}.`);
    return [];
  });
  place.throwIssues();
  warnings.push(...builder.warnings, ...currencyWarnings(file.table.currencies, vpp.currency));
  const columns = file.columns.map(({ name }) => name);
  return { days: builder.days, series, columns, warnings: [...new Set(warnings)] };
}

function windowOf({ from, to }: ForecastOptions, calendar: DayCalendar): Window {
  const place = new Place('The options');
  for (const [field, date] of Object.entries({ from, to })) {
    if (date !== undefined && !isLocalDate(date))
      place.report('INVALID_VALUE', [field], `must be a date as YYYY-MM-DD, but is ${quote(date)}.`);
  }
  if (from && to && from > to) place.report('MIN_ABOVE_MAX', ['from'], `(${from}) is after to (${to}).`);
  place.throwIssues();
  return {
    startMs: from ? calendar.periodsOf(from)[0].start.getTime() : -Infinity,
    endMs: to ? calendar.periodsOf(to).at(-1)!.end.getTime() : Infinity,
  };
}

function withColumns(mappings: ColumnMapping[], { columns, table }: SeriesFile): MappedColumn[] {
  return mappings.flatMap((mapping) => {
    try {
      const column = pickColumn(columns, mapping.column);
      return { ...mapping, column, field: mapping.field ?? (mapping.der ? fieldNamedIn(column) : undefined) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      table.place.issues.push(...error.issues);
      return [];
    }
  });
}

function summaryOf(
  column: string,
  { kind, name, field, dimension }: Target,
  values: PeriodValue[],
): SeriesSummary {
  return {
    column,
    [kind]: name,
    field,
    unit: OUR_UNITS[dimension],
    start: values[0].period.start,
    end: values.at(-1)!.period.end,
    periodCount: values.length,
    min: values.reduce((least, { value }) => Math.min(least, value), Infinity),
    mean: tidyNumber(values.reduce((sum, { value }) => sum + value, 0) / values.length),
    max: values.reduce((most, { value }) => Math.max(most, value), -Infinity),
  };
}
