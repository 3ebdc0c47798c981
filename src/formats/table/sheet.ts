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
