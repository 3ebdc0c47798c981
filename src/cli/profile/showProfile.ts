import { readSeries, type ReadSeriesOptions } from '../../formats/series/readSeries.js';
import type { FileOptions } from '../input/readingOptions.js';
import { readUserFile } from '../input/readUserFile.js';
import { formatLocalTime } from '../output/formatLocalTime.js';
import { formatNumber } from '../output/formatNumber.js';
import { formatTable } from '../output/formatTable.js';
import { printWarnings } from '../output/printWarnings.js';

const BAR_WIDTH = 40;
const SHOWN_DIGITS = 5;

export async function showProfile(
  path: string,
  options: FileOptions & ReadSeriesOptions & { json?: boolean },
): Promise<void> {
  const series = await readSeries(await readUserFile(path, options), options);
  if (options.json) return console.log(JSON.stringify(series));

  const { column, unit, points, warnings } = series;
  const timeOf = (at: Date): string => formatLocalTime(at, options.timeZone ?? 'UTC');
  const largest = points.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0) || 1;
  const decimals = Math.min(8, Math.max(0, SHOWN_DIGITS - Math.ceil(Math.log10(largest))));
  const rows = points.map(({ start, value }) => [
    timeOf(start),
    formatNumber(value, decimals),
    (value < 0 ? '░' : '█').repeat(Math.round((BAR_WIDTH * Math.abs(value)) / largest)),
  ]);
  console.log(formatTable(['start', unit ?? 'value', ''], rows));
  console.log(`\n${column}: ${points.length} values from ${rows[0][0]} to ${timeOf(points.at(-1)!.end)}`);
  printWarnings(warnings);
}
