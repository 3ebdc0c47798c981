import { CsvError, type Options, parse } from 'csv-parse/sync';
import { fileError } from '../fileError.js';
import { type Sheet, textCell } from './sheet.js';

/** The comma comes last, because it also occurs in numbers and in prose. */
const DELIMITERS = ['\t', ';', '|', '；', '，', ','];
const SAMPLE_ROWS = 100;
const LENIENT: Options = { relax_column_count: true, relax_quotes: true, record_delimiter: '\n' };

export function readCsv(content: string): Sheet {
  if (content.includes('\0')) {
    const line = content.slice(0, content.indexOf('\0')).split('\n').length;
    throw fileError(
      'UNREADABLE_FILE',
      `Line ${line} holds a NUL, so the file is neither text nor an xlsx workbook.`,
    );
  }
  const text = content.replace(/\r{1,2}\n?/g, '\n');
  const delimiter = /^"?sep=(.)"?\n/i.exec(text)?.[1] ?? delimiterOf(text);
  try {
    const rows = parse(text, { ...LENIENT, delimiter, ltrim: true });
    return { delimiter, rows: rows.map((row) => row.map(textCell)) };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const fault =
      error.code === 'CSV_QUOTE_NOT_CLOSED' ? 'a quote is never closed' : 'a quote is out of place';
    throw fileError('UNREADABLE_FILE', `Row ${Number(error.records) + 1}: ${fault}.`);
  }
}

/** The first delimiter that splits nearly as many rows as the best one does. */
function delimiterOf(text: string): string {
  const splitRows = DELIMITERS.map((delimiter) => {
    const rows = parse(text, {
      ...LENIENT,
      delimiter,
      ltrim: true,
      to: SAMPLE_ROWS,
      skip_records_with_error: true,
    });
    return rows.filter((row) => row.filter((cell) => cell.trim()).length > 1).length;
  });
  return DELIMITERS.find((_, i) => splitRows[i] > 0.6 * Math.max(...splitRows)) ?? ',';
}
