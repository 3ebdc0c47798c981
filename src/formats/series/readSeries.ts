import { quote } from '../case/place.js';
import { fileError } from '../fileError.js';
import { OUR_UNITS } from '../table/units.js';
import { tidyNumber } from '../tidy.js';
import { theOption } from '../theOption.js';
import type { UserFile } from '../userFile.js';
import { pickColumn } from './columnNames.js';
import { DayCalendar } from './dayCalendar.js';
import { meanByPeriod } from './meanByPeriod.js';
import { openSeriesFile } from './openSeriesFile.js';
import { dimensionOf, readIntervals, statedUnitOf } from './readIntervals.js';
import type { SeriesOptions } from './seriesOptions.js';

export interface ImportedSeries {
  /** The column that was read. */
  column: string;
  /** `kW`, `kvar`, `kVA`, `per kWh` or `pu`, and `null` where none is known and the values are as written. */
  unit: string | null;
  points: { start: Date; end: Date; value: number }[];
  warnings: string[];
}

export interface ReadSeriesOptions extends SeriesOptions {
  /** Its header, or a part that no other has. Not needed where there is only one. */
  column?: string;
  /** Fits the series to periods of this length. By default it keeps its own intervals. */
  periodMinutes?: number;
}

/** Reads one time series from a table, wide or long. Throws an `InputError` with all faults. */
export async function readSeries(file: UserFile, options: ReadSeriesOptions = {}): Promise<ImportedSeries> {
  const opened = await openSeriesFile(file, options);
  const { warnings, place } = opened.table;
  const column = pickColumn(opened.columns, options.column);
  const unit = statedUnitOf(column) ?? opened.defaultUnits.at(0);
  if (!unit)
    warnings.push(
      `${quote(column.name)} names no unit, so its values are as written. To convert them, set ${theOption('unit')}.`,
    );
  const intervals = readIntervals(opened, column, unit);
  place.throwIssues();

  const { periodMinutes, timeZone = 'UTC' } = options;
  const points = periodMinutes
    ? meanByPeriod(intervals, new DayCalendar({ timeZone, periodMinutes })).map(
        ({ period: { start, end }, value }) => ({ start, end, value }),
      )
    : intervals.map(({ startMs, endMs, value }) => ({
        start: new Date(startMs),
        end: new Date(endMs),
        value: tidyNumber(value),
      }));
  if (points.length === 0)
    throw fileError('MISSING_VALUE', `The file covers no whole period of ${periodMinutes} minutes.`);
  return {
    column: column.name,
    unit: unit ? OUR_UNITS[dimensionOf(unit)] : null,
    points,
    warnings,
  };
}
