import { groupBy } from '../groupBy.js';
import { isBlank, isNumber } from '../table/readNumber.js';
import { squeeze } from '../table/sheet.js';
import type { Row } from '../table/table.js';
import type { Unit } from '../table/units.js';
import { type Named, splitUnit } from './columnNames.js';
import type { SeriesTable } from './findSeriesTable.js';

/** One series of a table: a column of a wide one, or some rows of a long one. */
export interface SeriesColumn extends Named {
  index: number;
  rows: Row[];
  /** From its name. */
  unit?: Unit;
  /** Where each row names its own. */
  unitIndex?: number;
}

const KEY_HEADER =
  /^((der|bus|asset|series|profile|node|site|plant|meter)(name|id)?|name|id|target|resource|variable|quantity|field|metric|measure|parameter|kind|type|anlage|名称)$/;
const UNIT_HEADER = /^(units?|einheit|uom|单位)$/;
const VALUE_HEADER = /^(|values?|wert|amount|值|数值)$/;
const SAMPLE_ROWS = 200;

export function listColumns({ table, timeColumns }: SeriesTable): SeriesColumn[] {
  const { headers, rows } = table;
  const others = [...headers.keys()].filter((index) => headers[index] && !timeColumns.includes(index));
  const unitIndex = others.find((index) => UNIT_HEADER.test(squeeze(headers[index])));
  const textIn = (row: Row, columns: number[]): string =>
    columns.map((index) => row.cells[index] ?? '').join(' ');
  const repeats = (columns: number[]): boolean =>
    new Set(rows.map((row) => textIn(row, columns))).size <= 0.75 * rows.length;
  const holdsText = (index: number): boolean => {
    const filled = rows.slice(0, SAMPLE_ROWS).filter(({ cells }) => !isBlank(cells[index]));
    return filled.length > 0 && !filled.some(({ cells }) => isNumber(cells[index]));
  };

  // A table is long where a column says which series a row belongs to.
  const candidates = others.filter((index) => index !== unitIndex);
  const texts = candidates.filter(holdsText);
  const timesRepeat = repeats(timeColumns);
  const named = candidates.filter(
    (index) =>
      KEY_HEADER.test(squeeze(headers[index])) && (timesRepeat || texts.includes(index) || repeats([index])),
  );
  const keys = named.length > 0 && named.length < candidates.length ? named : timesRepeat ? texts : [];
  const numeric = candidates.filter((index) => !keys.includes(index) && !texts.includes(index));
  const values = numeric.length > 0 ? numeric : candidates.filter((index) => !keys.includes(index));
  table.numericColumns = values;

  const keyOf = (row: Row): string =>
    keys
      .map(
        (index) =>
          `${/^(bus|node)/.test(squeeze(headers[index])) && isNumber(row.cells[index] ?? '') ? 'bus ' : ''}${row.cells[index] ?? ''}`,
      )
      .join(' ')
      .trim();
  return [...groupBy(rows, keyOf)].flatMap(([key, ownRows]) => {
    // In a long table with several quantities, each series fills only its own.
    const filled = values.filter(
      (index) => !key || values.length === 1 || ownRows.some(({ cells }) => !isBlank(cells[index])),
    );
    return filled.map((index) => {
      const header = splitUnit(headers[index]);
      const label = keys.length > 1 || !header.unit ? splitUnit(key) : { stem: key };
      const isGeneric = key !== '' && VALUE_HEADER.test(squeeze(header.stem));
      return {
        name: isGeneric && !header.unit ? key : `${key} ${headers[index]}`.trim(),
        stem: isGeneric ? label.stem : `${label.stem} ${header.stem}`.trim(),
        unit: header.unit ?? label.unit,
        unitIndex,
        index,
        rows: ownRows,
      };
    });
  });
}
