import { strFromU8, unzipSync, type Unzipped } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { InputError } from '../../grid/inputError.js';
import { fileError } from '../fileError.js';
import type { Cell, Sheet } from './sheet.js';

const MOST_UNPACKED_MB = 200;
const MOST_CELLS = 10_000_000;
const MS_PER_DAY = 86_400_000;
/** Where the two date systems count from. A time of day alone is stored as a moment of that day. */
const EPOCHS_MS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    checkExtent(unpack(bytes));
    const sheets = await readExcelFile(new Uint8Array(bytes).buffer);
    return sheets.map(({ sheet, data }) => ({ name: sheet, rows: data.map((row) => row.map(cellOf)) }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw fileError(
      'UNREADABLE_FILE',
      'The file is not a readable xlsx workbook. It may be damaged or cut short.',
    );
  }
}

/** No part is unpacked beyond the size that it declares, so their sum bounds the memory. */
function unpack(bytes: Uint8Array): Unzipped {
  let totalBytes = 0;
  return unzipSync(bytes, {
    filter: ({ name, originalSize, size }) => {
      totalBytes += Math.max(originalSize, size);
      if (totalBytes > MOST_UNPACKED_MB * 2 ** 20)
        throw tooLarge(`unpacks to more than ${MOST_UNPACKED_MB} MB`);
      return name.endsWith('.xml');
    },
  });
}

/** Sheets are read as full grids, so one cell in a far corner could fill the memory. */
function checkExtent(parts: Unzipped): void {
  let cells = 0;
  for (const part of Object.values(parts)) {
    let [rows, columns] = [0, 1];
    for (const [, letters, digits] of strFromU8(part).matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)/g)) {
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => 26 * column + (letter.charCodeAt(0) % 32), 0),
      );
    }
    cells += rows * columns;
  }
  if (!(cells <= MOST_CELLS)) throw tooLarge(`spans more than ${MOST_CELLS.toLocaleString('en')} cells`);
}

function tooLarge(fault: string): InputError {
  return fileError('UNSUPPORTED', `The workbook ${fault}. Split it, or save the sheet as CSV.`);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!(value instanceof Date)) return String(value ?? '');
  // A workbook's dates are local times, stored as fractions of a day that rarely fall on the second.
  const ms = Math.round(value.getTime() / 1000) * 1000;
  const text = new Date(ms).toISOString();
  if (EPOCHS_MS.includes(ms - MS_PER_DAY)) return '24:00:00';
  return EPOCHS_MS.some((epochMs) => ms >= epochMs && ms < epochMs + MS_PER_DAY)
    ? text.slice(11, 19)
    : text.slice(0, 19);
}
