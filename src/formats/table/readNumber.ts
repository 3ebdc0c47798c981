import { DECIMAL_MARKS, type DecimalMark } from '../userFile.js';
import type { Cell } from './sheet.js';
import { parseUnit, type Unit } from './units.js';

/** What a cell is with each decimal mark. `1,040` has two readings, and `1,5` only one. */
export interface Readings extends Partial<Record<DecimalMark, number>> {
  /** Typed beside the number. */
  unit?: Unit;
}

const NO_VALUE = /^(|[-–—]+|\?|n\/?[ae]|n\.a\.?|#n\/[av]|nan|null|none)$/i;
const LONGEST_NUMBER = 60;
/** Most cells, which need no more work: a point that cannot be a thousands mark, or none. */
const PLAIN = /^\d+(?:\.(?!\d{3}$)\d+)?$/;
const NUMBER =
  /^(?<open>\()?(?<sign>[-+])?(?<before>\p{Sc})? ?(?<inner>-)?(?<digits>[\d.,](?:[\d.,' ]*[\d.,])?)(?<exponent>e[-+]?\d+)?(?<close>[-)])? ?(?<after>.*)$/iu;
const SPELLINGS = {
  POINT: /^(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{3})+)(?:\.\d*)?$/,
  COMMA: /^(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d*)?$/,
};

/** Whether a cell is empty, or says in one of the usual ways that it has no value. */
export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && NO_VALUE.test(cell));
}

/** No reading at all means that the cell is not a number. */
export function readNumber(cell: Cell): Readings {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { POINT: cell, COMMA: cell } : {};
  if (cell.length > LONGEST_NUMBER) return {};
  if (PLAIN.test(cell))
    return cell.includes('.') ? { POINT: Number(cell) } : { POINT: Number(cell), COMMA: Number(cell) };
  const parts = NUMBER.exec(cell.normalize('NFKC').replace(/[−–]/g, '-').replaceAll('’', "'"))?.groups;
  if (!parts) return {};
  const { open, sign, before, inner, digits, exponent = '', close, after } = parts;
  const unitText = (before ?? '') + after;
  const unit = unitText ? parseUnit(unitText) : undefined;
  const minuses = [sign === '-', inner, close].filter(Boolean).length;
  if ((unitText && !unit) || Boolean(open) !== (close === ')') || minuses > 1) return {};

  const readings: Readings = { unit };
  for (const mark of DECIMAL_MARKS.filter((mark) => SPELLINGS[mark].test(digits))) {
    const plain =
      mark === 'POINT' ? digits.replace(/[,' ]/g, '') : digits.replace(/[.' ]/g, '').replace(',', '.');
    const value = Number(plain + exponent) * (minuses ? -1 : 1);
    if (Number.isFinite(value)) readings[mark] = value;
  }
  return readings;
}

export function isNumber(cell: Cell): boolean {
  const { POINT, COMMA } = readNumber(cell);
  return (POINT ?? COMMA) !== undefined;
}

/** The decimal marks that some cell can only be read with. */
export function marksShownBy(cells: Cell[]): DecimalMark[] {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    const { POINT, COMMA } = readNumber(cell);
    if ((POINT === undefined) !== (COMMA === undefined)) shown.add(POINT === undefined ? 'COMMA' : 'POINT');
  }
  return [...shown];
}
