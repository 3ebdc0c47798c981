import { quote } from '../case/place.js';
import { decodeText, type FileContent } from '../decodeText.js';
import { fileError } from '../fileError.js';
import { listed } from '../listed.js';
import type { UserFile } from '../userFile.js';
import { readCsv } from './readCsv.js';
import { squeeze, type Workbook } from './sheet.js';

const ZIP_MARK = '504b0304';
const OLD_EXCEL_MARK = 'd0cf11e0';

export function isWorkbook(content: FileContent): content is Uint8Array {
  return [ZIP_MARK, OLD_EXCEL_MARK].includes(markOf(content));
}

/** The sheets of an xlsx file, or the one that a CSV file is. */
export async function readWorkbook({ content, encoding, sheet }: UserFile): Promise<Workbook> {
  if (!isWorkbook(content)) {
    const { text, warnings } = decodeText(content, encoding);
    if (!text.trim()) throw fileError('UNREADABLE_FILE', 'The file is empty.');
    return { sheets: [readCsv(text)], warnings };
  }
  if (markOf(content) === OLD_EXCEL_MARK) {
    throw fileError(
      'UNSUPPORTED',
      'The workbook is in the old xls format, or has a password. Save it as plain xlsx or as CSV.',
    );
  }
  const { readXlsx } = await import('./readXlsx.js');
  const all = await readXlsx(content);
  if (sheet === undefined) return { sheets: all, warnings: [] };
  const sheets = all.filter(({ name = '' }) => squeeze(name) === squeeze(sheet));
  if (sheets.length > 0) return { sheets, warnings: [] };
  throw fileError(
    'INVALID_VALUE',
    `The workbook has no sheet ${quote(sheet)}, only ${listed(all.map(({ name = '' }) => name))}.`,
  );
}

function markOf(content: FileContent): string {
  return typeof content === 'string' ? '' : Buffer.from(content.subarray(0, 4)).toString('hex');
}
