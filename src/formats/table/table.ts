import type { InputIssueCode } from '../../grid/inputError.js';
import { type Place, quote } from '../case/place.js';
import { theOption } from '../theOption.js';
import type { DecimalMark, UserFile } from '../userFile.js';
import { isBlank, marksShownBy, readNumber } from './readNumber.js';
import { type Cell, checkCellCount, type Sheet } from './sheet.js';
import { parseUnit, type Unit } from './units.js';

export interface Row {
  /** As a spreadsheet counts it, from 1. */
  number: number;
  cells: Cell[];
}

/** A number, with the unit that was typed beside it. */
export interface Reading {
  value: number;
  unit?: Unit;
}

/** A header is looked for among this many rows. */
export const HEADER_SEARCH_ROWS = 50;
const MOST_ISSUES = 1000;
const WHOLE_TABLE = -1;
/** What else a row of units may hold: a label, a zone, a pattern of dates, or a note in brackets. */
const BESIDE_UNITS =
  /^(units?|einheit|单位|text|utc|gmt|ces?t|mes?z|local( time)?|[dmyhstj./: -]{4,}|[[(].*[\])])$/i;
const TOTALS = /^(totals?|grand total|sum|summe|gesamt|合计|总计):?$/i;

/** A sheet's rows but for empty ones and comments. */
export function filledRows({ rows }: Sheet): Row[] {
  const isComment = ([first, ...rest]: Cell[]): boolean =>
    /^# /.test(`${first}`) || (/^(#|```)/.test(`${first}`) && rest.length === 0);
  return rows
    .map((cells, i) => ({ number: i + 1, cells }))
    .filter(({ cells }) => !cells.every(isBlank) && !isComment(cells));
}

/** The header at a row, joined with a row of units below it, and where the data start. */
export function headerAt(rows: Row[], index: number): { headers: string[]; firstDataIndex: number } {
  const below = (rows[index + 1]?.cells ?? []).map((cell) => String(cell).normalize('NFKC'));
  const isUnits =
    below.some((cell) => parseUnit(cell)) &&
    below.every((cell) => isBlank(cell) || parseUnit(cell) || BESIDE_UNITS.test(cell));
  const headers = rows[index].cells.map((cell, column) => {
    const unit = isUnits && below[column]?.replace(/^[[(]|[\])]$/g, '');
    return unit && !isBlank(unit) ? `${cell} [${unit}]` : String(cell);
  });
  return { headers, firstDataIndex: index + (isUnits ? 2 : 1) };
}

/** Rows under a header. It reads their numbers, and reports faults by row and column. */
export class Table {
  readonly headers: string[];
  readonly rows: Row[];
  /** The columns whose spelling counts when a number has two readings. All by default. */
  numericColumns: number[];
  /** Those that the units of its prices name. */
  readonly currencies = new Set<string>();
  private readonly reportedOnce = new Set<string>();
  private readonly marks = new Map<number, DecimalMark[]>();

  constructor(
    readonly sheet: Sheet,
    rows: Row[],
    headerIndex: number,
    private readonly file: UserFile,
    readonly place: Place,
    readonly warnings: string[],
  ) {
    const { headers, firstDataIndex } = headerAt(rows, headerIndex);
    this.headers = headers;
    this.numericColumns = [...headers.keys()];
    this.rows = rows.slice(firstDataIndex);
    // Short rows under a long header would let a small file ask for any amount of work.
    checkCellCount(this.rows.length * headers.length);
    const last = this.rows.at(-1);
    if (last && TOTALS.test(String(last.cells.find((cell) => cell !== '')))) {
      warnings.push(`Row ${this.rows.pop()?.number} holds totals, and is left out.`);
    }
    if (this.rows.length === 0) place.report('MISSING_VALUE', [], 'has no rows below its header.');

    const width = headers.findLastIndex(Boolean) + 1;
    for (const row of sheet.delimiter ? this.rows : []) {
      if (row.cells.slice(width).some(Boolean))
        this.report(
          row,
          undefined,
          'INVALID_VALUE',
          `has more cells than the header. Is there a ${quote(sheet.delimiter)} in a value without quotes?`,
        );
    }
  }

  /** The row, or the row and the column, as a place for faults. */
  placeOf(row: Row | undefined, column?: number): Place {
    const header = column === undefined ? undefined : this.headers[column] || column + 1;
    const parts = [
      this.file.name,
      this.sheet.name && `sheet ${quote(this.sheet.name)}`,
      row && `row ${row.number}`,
      header && `column ${quote(header)}`,
    ];
    const label = parts.filter(Boolean).join(', ');
    const path = [...(row ? ['row', row.number] : []), ...(header ? [header] : [])];
    return this.place.within(this.file.name ? label : label[0].toUpperCase() + label.slice(1), ...path);
  }

  report(row: Row | undefined, column: number | undefined, code: InputIssueCode, fault: string): undefined {
    if (this.place.issues.length < MOST_ISSUES) this.placeOf(row, column).report(code, [], fault);
  }

  /** For a fault that one option mends in the whole column. */
  reportOnce(
    row: Row | undefined,
    column: number,
    code: InputIssueCode,
    option: string,
    fault: string,
  ): undefined {
    const key = `${column} ${option}`;
    if (!this.reportedOnce.has(key)) this.report(row, column, code, `${fault} Set ${theOption(option)}.`);
    this.reportedOnce.add(key);
  }

  /** The number in a cell that is not blank. Where it has none, that is reported. */
  numberAt(row: Row, column: number): Reading | undefined {
    const cell = row.cells[column];
    const { unit, ...readings } = readNumber(cell);
    const { POINT, COMMA } = readings;
    const hasTwo = POINT !== undefined && COMMA !== undefined && POINT !== COMMA;
    const mark = this.file.decimalMark ?? (hasTwo ? this.markFor(cell, column) : undefined);
    if (hasTwo && !mark) {
      return this.reportOnce(
        row,
        column,
        'AMBIGUOUS',
        'decimalMark',
        `has ${quote(cell)}, which is ${POINT} with a decimal point and ${COMMA} with a decimal comma.`,
      );
    }
    const value = mark ? readings[mark] : (POINT ?? COMMA);
    if (value !== undefined) return { value, unit };
    return this.report(
      row,
      column,
      'INVALID_VALUE',
      `has ${quote(cell)}, which is not a number${mark ? ` with a decimal ${mark.toLowerCase()}` : ''}.`,
    );
  }

  /** The column's other numbers decide, then the table's, and last the custom of comma-separated files. */
  private markFor(cell: Cell, column: number): DecimalMark | undefined {
    const own = this.marksIn(column);
    const shown = own.length > 0 ? own : this.marksIn(WHOLE_TABLE);
    if (shown.length === 0 && this.sheet.delimiter === ',' && !String(cell).includes(',')) return 'POINT';
    return shown.length === 1 ? shown[0] : undefined;
  }

  private marksIn(column: number): DecimalMark[] {
    const columns = column === WHOLE_TABLE ? this.numericColumns : [column];
    const marks =
      this.marks.get(column) ??
      marksShownBy(this.rows.flatMap(({ cells }) => columns.flatMap((i) => cells[i] ?? [])));
    this.marks.set(column, marks);
    return marks;
  }
}
