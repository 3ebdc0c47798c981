import { DAY_MS, HOUR_MS } from '../../dispatch/durations.js';
import { quote } from '../case/place.js';
import type { Row, Table } from '../table/table.js';
import { wordsOf } from './columnNames.js';
import type { SeriesTable } from './findSeriesTable.js';
import { parseStamps, type Stamp } from './parseStamp.js';
import { DATE_ORDERS, type DateOrder } from './seriesOptions.js';

/** A reading of the clock, counted as if it were UTC. */
export interface WallTime {
  wallMs: number;
  offsetMs?: number;
}

export interface RowTimes {
  time: WallTime;
  /** Where the row gives both ends of its interval. */
  end?: WallTime;
}

export interface WallTimes {
  /** The column that faults of a time are reported in. */
  column: number;
  /** Whether its header or its clock times show that the times are the ends of their intervals. */
  areEnds: boolean;
  byRow: Map<Row, RowTimes>;
}

const END_WORDS = /^(end|ende|ending|to|bis|until|till|stop|结束时间)$/;
const SIDE_WORDS = /^(issued?|created|updated|published|run|origin|vintage|modified)$/;

/** Each row's time, from one column or from several: date and clock, start and end. */
export function readWallTimes(
  { table, timeColumns }: SeriesTable,
  dateOrder: DateOrder | undefined,
): WallTimes {
  const says = (column: number, words: RegExp): boolean =>
    wordsOf(table.headers[column]).some((word) => words.test(word));
  const usable = timeColumns.filter((column) => timeColumns.length === 1 || !says(column, SIDE_WORDS));
  const ends = usable.filter((column) => says(column, END_WORDS) && !says(column, /^(start|from|von)$/));
  const starts = usable.filter((column) => !ends.includes(column));
  const hasClock = (column: number): boolean => showsClock(table, column);
  const areEnds = ends.length > 0 && !starts.some(hasClock) && (starts.length === 0 || ends.some(hasClock));
  const [timeParts, endParts] = areEnds
    ? [partsAmong(table, usable), []]
    : [partsAmong(table, starts), partsAmong(table, ends)];
  const column = timeParts[0] ?? timeColumns[0];

  const stamps = new Map<Row, Stamp[]>();
  for (const row of table.rows) {
    const [time, end] = [stampsIn(table, row, timeParts), stampsIn(table, row, endParts)];
    if (!time || !end) continue;
    if (time[0]?.dateMs) stamps.set(row, [...time, ...end]);
    else table.report(row, column, 'INVALID_VALUE', 'has a time of day, but no date.');
  }

  const order = dateOrder ?? orderOf(table, stamps, column);
  const byRow = new Map<Row, RowTimes>();
  for (const [row, [start, end]] of stamps) {
    const time = wallTimeOf(start, order);
    if (time) byRow.set(row, { time, end: end && endOf(start, end, time, order) });
    else
      table.report(
        row,
        column,
        'INVALID_VALUE',
        `has ${quote(row.cells[column])}, which is no date of the calendar.`,
      );
  }
  // A day that has a 24:00 and no 00:00 is counted by the ends of its intervals.
  const clocks = new Set([...stamps.values()].map(([{ clockMs }]) => clockMs));
  return { column, areEnds: areEnds || (clocks.has(DAY_MS) && !clocks.has(0)), byRow };
}

/** The column of the date, and that of the clock where the first has none. Further ones repeat the time in another zone. */
function partsAmong(table: Table, columns: number[]): number[] {
  const firstOf = (column: number): Stamp =>
    table.rows.slice(0, 2).flatMap(({ cells }) => parseStamps(cells[column] ?? '', true))[0] ?? {};
  const dated = columns.filter((column) => firstOf(column).dateMs);
  const timed = dated.filter((column) => showsClock(table, column));
  const exact = dated.find((column) => firstOf(column).offsetMs !== undefined) ?? timed.at(0);
  if (exact !== undefined) return [exact];
  const clock = columns.find((column) => !dated.includes(column));
  return [dated[0], clock].filter((column) => column !== undefined);
}

/** A workbook gives a bare date the clock time 00:00, so only others count. */
function showsClock({ rows }: Table, column: number): boolean {
  return rows.some(({ cells }) => parseStamps(cells[column] ?? '', true)[0]?.clockMs);
}

function stampsIn(table: Table, row: Row, columns: number[]): Stamp[] | undefined {
  const parts = columns.map((column) => {
    const cell = row.cells[column] ?? '';
    const stamps = parseStamps(cell, true);
    if (cell === '') table.report(row, column, 'MISSING_VALUE', 'has no time.');
    else if (stamps.length === 0)
      table.report(
        row,
        column,
        'INVALID_VALUE',
        `has ${quote(cell)}, which is not a time such as 2027-06-01 00:15.`,
      );
    return stamps;
  });
  if (parts.some((stamps) => stamps.length === 0)) return undefined;
  const [dates = [], clocks] = parts;
  return clocks?.map((clock, i) => (i === 0 ? { ...clock, dateMs: dates[0].dateMs } : clock)) ?? dates;
}

function wallTimeOf({ dateMs, clockMs = 0, offsetMs }: Stamp, order: DateOrder): WallTime | undefined {
  const midnightMs = dateMs?.[order];
  return midnightMs === undefined ? undefined : { wallMs: midnightMs + clockMs, offsetMs };
}

/** An end with only a clock is on the start's date, or on the next where it is midnight. */
function endOf(start: Stamp, end: Stamp, time: WallTime, order: DateOrder): WallTime | undefined {
  const wall = wallTimeOf({ ...end, dateMs: end.dateMs ?? start.dateMs }, order);
  if (!wall) return undefined;
  time.offsetMs ??= wall.offsetMs;
  const isNextDay = wall.wallMs <= time.wallMs && end.clockMs === 0;
  return { wallMs: wall.wallMs + (isNextDay ? DAY_MS : 0), offsetMs: wall.offsetMs ?? time.offsetMs };
}

/** The order in which more dates are real, or else the only one in which the rows run on over midnight. */
function orderOf(table: Table, stamps: Map<Row, Stamp[]>, column: number): DateOrder {
  const all = [...stamps.values()].flat().filter((stamp) => stamp.dateMs);
  const [dayFirst, monthFirst] = DATE_ORDERS.map((order) =>
    all.flatMap((stamp) => wallTimeOf(stamp, order)?.wallMs ?? []),
  );
  if (dayFirst.length !== monthFirst.length)
    return dayFirst.length > monthFirst.length ? 'DAY_FIRST' : 'MONTH_FIRST';
  const doubtful = [...stamps].find(([, [{ dateMs }]]) => dateMs?.DAY_FIRST !== dateMs?.MONTH_FIRST)?.[0];
  if (!doubtful) return 'DAY_FIRST';

  const runsOn = (times: number[]): boolean =>
    times.sort((a, b) => a - b).every((ms, i) => i === 0 || ms - times[i - 1] <= 2 * HOUR_MS);
  const [dayRuns, monthRuns] = [runsOn(dayFirst), runsOn(monthFirst)];
  if (dayRuns === monthRuns) {
    table.reportOnce(
      doubtful,
      column,
      'AMBIGUOUS',
      'dateOrder',
      `has ${quote(doubtful.cells[column])}, which is ambiguous: the day or the month may come first.`,
    );
  }
  return dayRuns ? 'DAY_FIRST' : 'MONTH_FIRST';
}
