import { stringify } from 'csv-stringify/sync';

export type CsvCell = string | number | boolean | Date | null | undefined;

/** What makes a spreadsheet take a cell for a formula, also after spaces and in full-width forms. */
const FORMULA_START = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;

/**
 * CSV for spreadsheets. Text that would run as a formula gets a leading apostrophe, and numbers,
 * negative ones too, stay numbers. Times are UTC, and a missing value is an empty cell.
 */
export function writeCsv(header: string[], rows: CsvCell[][]): string {
  return stringify([header, ...rows], {
    // A spreadsheet in another locale splits on these, and would find a formula behind one.
    quoted_match: /[;\t\r\n]/,
    cast: {
      string: (text) => (FORMULA_START.test(text) ? `'${text}` : text),
      boolean: String,
      date: (date) => date.toISOString(),
    },
  });
}
