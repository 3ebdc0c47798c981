import type { Place } from '../case/place.js';
import { fileError } from '../fileError.js';
import type { Workbook } from '../table/sheet.js';
import { filledRows, HEADER_SEARCH_ROWS, headerAt, type Row, Table } from '../table/table.js';
import type { UserFile } from '../userFile.js';
import { wordsOf } from './columnNames.js';
import { parseStamps } from './parseStamp.js';

export interface SeriesTable {
  table: Table;
  /** Every column that holds dates or clock times. */
  timeColumns: number[];
}

const TIME_WORDS =
  /^(time|timestamp|date|datetime|datum|zeit|zeitstempel|uhrzeit|day|start|end|from|to|von|bis|utc|epoch|unix|mtu|时间|日期)$/;
/** So many rows of times tell a table from the export details above it. */
const CONVINCING_ROWS = 4;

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
  const stampsAt = (row: Row | undefined, column: number): ReturnType<typeof parseStamps> =>
    parseStamps(
      row?.cells[column] ?? '',
      wordsOf(headers[column]).every((word) => TIME_WORDS.test(word) || /^(ms|s|local)$/.test(word)),
    );
  const timeColumns = [...headers.keys()].filter(
    (column) => stampsAt(rows[index], column).length === 0 && stampsAt(below[0], column).length > 0,
  );
  const hasValues = headers.some((header, column) => header && !timeColumns.includes(column));
  const dated = below.filter((row) => timeColumns.some((column) => stampsAt(row, column)[0]?.dateMs));
  // A row with a time of its own is data, whatever lies below it.
  const isData = timeColumns.length === 0 || headers.some((header) => parseStamps(header, false).length > 0);
  return { timeColumns, datedRows: hasValues && !isData ? dated.length : 0 };
}
