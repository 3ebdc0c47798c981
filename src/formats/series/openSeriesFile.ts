import { Place } from '../case/place.js';
import { readWorkbook } from '../table/readWorkbook.js';
import { parseUnitOption, type Unit } from '../table/units.js';
import type { UserFile } from '../userFile.js';
import { findSeriesTable } from './findSeriesTable.js';
import { listColumns, type SeriesColumn } from './listColumns.js';
import { localClockOf } from './localClock.js';
import type { Timing } from './placeInTime.js';
import { readWallTimes } from './readWallTimes.js';
import type { GapRule, SeriesOptions } from './seriesOptions.js';

/** A stretch of time, which may be open at either end. */
export interface Window {
  startMs: number;
  endMs: number;
}

export interface SeriesFile extends Timing {
  /** Rows outside it are not looked at. */
  window: Window;
  columns: SeriesColumn[];
  defaultUnits: Unit[];
  gaps: GapRule;
}

/** Finds a file's series and reads its times. The values wait until a series is asked for. */
export async function openSeriesFile(
  file: UserFile,
  options: SeriesOptions,
  window: Window = { startMs: -Infinity, endMs: Infinity },
): Promise<SeriesFile> {
  const place = new Place(file.name ?? 'The file');
  const found = findSeriesTable(await readWorkbook(file), file, place);
  const { table } = found;
  if (table.rows.length === 0) place.throwIssues();
  const wallTimes = readWallTimes(found, options.dateOrder);
  const clock = localClockOf(table, wallTimes.column, options.timeZone);
  const columns = listColumns(found);
  if (columns.length === 0) place.report('MISSING_VALUE', [], 'has no column of values.');
  if (columns.length === 0 || (options.timeZone !== undefined && !clock)) place.throwIssues();
  return {
    table,
    window,
    wallTimes,
    clock,
    timeLabel: options.timeLabel,
    columns,
    defaultUnits: parseUnitOption(options.unit),
    gaps: options.gaps ?? 'REFUSE',
  };
}
