import { fileError } from '../fileError.js';

const MOST_CELLS = 10_000_000;

/** Trimmed text, empty where there is none, or a workbook's own number. */
export type Cell = string | number;

/** A grid as a spreadsheet shows it, empty rows included. */
export interface Sheet {
  /** In a workbook. */
  name?: string;
  /** In a text file. */
  delimiter?: string;
  rows: Cell[][];
}

export interface Workbook {
  sheets: Sheet[];
  warnings: string[];
}

/** Text for comparing: in lower case, with only its letters and digits, and `per` for a slash. */
export function squeeze(text: Cell): string {
  return String(text)
    .normalize('NFKC')
    .toLowerCase()
    .replaceAll('/', 'per')
    .replace(/[^\p{L}\p{N}\p{Sc}%]/gu, '');
}

/** Text as it looks on the screen: composed, trimmed, and with plain spaces. */
export function textCell(text: string): string {
  return text.normalize().replaceAll('\u00A0', ' ').trim();
}

export function checkCellCount(count: number): void {
  if (count <= MOST_CELLS) return;
  throw fileError(
    'UNSUPPORTED',
    `The file spans more than ${MOST_CELLS.toLocaleString('en')} cells. Split it.`,
  );
}
