import type { Place } from '../case/place.js';
import { fileError } from '../fileError.js';
import { isNumber } from '../table/readNumber.js';
import { squeeze, type Workbook } from '../table/sheet.js';
import { filledRows, HEADER_SEARCH_ROWS, headerAt, type Row, Table } from '../table/table.js';
import type { UserFile } from '../userFile.js';
import { wordsOf } from './columnNames.js';
import { parseStamps, type Stamp } from './parseStamp.js';

export interface SeriesTable {
  table: Table;
  /** Every column that holds dates or clock times. */
  timeColumns: number[];
}

const TIME_WORDS =
  /^(time|timestamp|date|datetime|datum|zeit|zeitstempel|uhrzeit|day|start|end|from|to|von|bis|utc|epoch|unix|mtu|ms|s|local|时间|日期)$/;
const HOUR_HEADER = /^(hour|hr|stunde)(ofday|beginning|ending|start|end)?$/;
/** So many rows of times tell a table from the export details above it. */
const CONVINCING_ROWS = 4;
/** The digits of a spreadsheet's day number. */
const SHORTEST_SERIAL = 5;

/** The first table with a column of dates, which may lie below a title or on a later sheet. */
export function findSeriesTable({ sheets, warnings }: Workbook, file: UserFile, place: Place): SeriesTable {
  const candidates = sheets.flatMap((sheet) => {
    const rows = filledRows(sheet);
    return rows
      .slice(0, HEADER_SEARCH_ROWS)
      .map((_, index) => ({ sheet, rows, index, ...timesBelow(rows, index) }));
  });
  const [best] = candidates.sort((a, b) => b.datedRows - a.datedRows);
  if (!best?.datedRows) {
    throw fileError(
      'UNREADABLE_FILE',
      'The file has no header with dates below it, such as 2027-06-01 00:15, and values beside them.',
    );
  }
  const table = new Table(best.sheet, best.rows, best.index, file, place, warnings);
  // Notes below the table.
  for (let last = table.rows.at(-1); last && isNote(last); last = table.rows.at(-1)) {
    warnings.push(`Row ${table.rows.pop()?.number} is a note, and is left out.`);
  }
  for (const column of best.timeColumns)
    if (HOUR_HEADER.test(squeeze(table.headers[column]))) spellOutHours(table, column);
  return { table, timeColumns: best.timeColumns };
}

function isNote({ cells }: Row): boolean {
  const filled = cells.filter((cell) => cell !== '');
  return (
    filled.length === 1 && /^[\p{L}*©]/u.test(String(filled[0])) && parseStamps(filled[0], false).length === 0
  );
}

function timesBelow(rows: Row[], index: number): { timeColumns: number[]; datedRows: number } {
  const { headers, firstDataIndex } = headerAt(rows, index);
  const below = rows.slice(firstDataIndex, firstDataIndex + CONVINCING_ROWS);
  const namesTime = (column: number): boolean =>
    wordsOf(headers[column]).every((word) => TIME_WORDS.test(word));
  const stampsAt = (row: Row | undefined, column: number): Stamp[] => {
    const cell = row?.cells[column] ?? '';
    return parseStamps(cell, String(cell).length >= SHORTEST_SERIAL && namesTime(column));
  };
  // A first row of values whose time is mistyped must be reported, and not taken for the header.
  const first = below[0]?.cells.some(isNumber) ? below.slice(0, 2) : below.slice(0, 1);
  const timeColumns = [...headers.keys()].filter(
    (column) =>
      (HOUR_HEADER.test(squeeze(headers[column])) && /^\d\d?$/.test(`${below[0]?.cells[column]}`)) ||
      (stampsAt(rows[index], column).length === 0 && first.some((row) => stampsAt(row, column).length > 0)),
  );
  const values = headers.filter((header, column) => header && !timeColumns.includes(column));
  const dated = below.filter((row) => timeColumns.some((column) => stampsAt(row, column)[0]?.dateMs));
  const followsHeader = rows[index - 1]?.cells.filter(Boolean).length >= headers.length;
  const isData =
    headers.some((header) => parseStamps(header, false).length > 0) ||
    (followsHeader && values.every(isNumber) && !timeColumns.some(namesTime));
  return { timeColumns, datedRows: values.length > 0 && !isData ? dated.length : 0 };
}

/** Turns a column of hour numbers into clock times. */
function spellOutHours(table: Table, column: number): void {
  for (const { cells } of table.rows) cells[column] = String(cells[column] ?? '').replace(/^\d\d?$/, '$&:00');
}
