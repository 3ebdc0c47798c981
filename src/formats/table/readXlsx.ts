import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import readExcelFile from 'read-excel-file/universal';
import { DAY_MS } from '../../dispatch/durations.js';
import { InputError } from '../../grid/inputError.js';
import { fileError } from '../fileError.js';
import { type Cell, checkCellCount, type Sheet, textCell } from './sheet.js';
import { percentStylesOf, spellOutCells } from './spellOutCells.js';

const MOST_UNPACKED_MB = 200;
/** Where the two date systems count from. A time of day alone is stored as a moment of that day. */
const EPOCHS_MS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];

export async function readXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    const parts = unpack(bytes);
    checkExtent([...parts.values()]);
    const sheets = await readExcelFile(repack(parts));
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
function unpack(bytes: Uint8Array): Map<string, string> {
  let totalBytes = 0;
  const parts = unzipSync(bytes, {
    filter: ({ name, originalSize, size }) => {
      totalBytes += Math.max(originalSize, size);
      if (totalBytes > MOST_UNPACKED_MB * 2 ** 20)
        throw fileError('UNSUPPORTED', `The workbook unpacks to more than ${MOST_UNPACKED_MB} MB. Split it.`);
      return /\.(xml|rels)$/.test(name);
    },
  });
  return new Map(Object.entries(parts).map(([name, part]) => [name, strFromU8(part)]));
}

function repack(parts: Map<string, string>): ArrayBuffer {
  const percentStyles = percentStylesOf(parts.get('xl/styles.xml') ?? '');
  const files = [...parts].map(([name, xml]) => [name, strToU8(spellOutCells(xml, percentStyles))]);
  return new Uint8Array(zipSync(Object.fromEntries(files), { level: 0 })).buffer;
}

/** Sheets are read as full grids, so one cell in a far corner could fill the memory. */
function checkExtent(parts: string[]): void {
  let cells = 0;
  for (const part of parts) {
    let [rows, columns] = [0, 1];
    for (const [, letters, digits] of part.matchAll(/\sr\s*=\s*["']([A-Za-z]*)(\d+)/g)) {
      rows = Math.max(rows, Number(digits));
      columns = Math.max(
        columns,
        [...letters].reduce((column, letter) => 26 * column + (letter.charCodeAt(0) % 32), 0),
      );
    }
    cells += rows * columns;
  }
  checkCellCount(cells);
}

function cellOf(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (!(value instanceof Date)) return textCell(String(value ?? ''));
  // A workbook's dates are local times, stored as fractions of a day that rarely fall on the second.
  const ms = Math.round(value.getTime() / 1000) * 1000;
  const text = new Date(ms).toISOString();
  if (EPOCHS_MS.includes(ms - DAY_MS)) return '24:00:00';
  return EPOCHS_MS.some((epochMs) => ms >= epochMs && ms < epochMs + DAY_MS)
    ? text.slice(11, 19)
    : text.slice(0, 19);
}
