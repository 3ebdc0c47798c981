import { InputError } from '../../grid/inputError.js';
import { type Place, quote } from '../case/place.js';
import { listed } from '../listed.js';
import { tidyNumber } from '../tidy.js';
import type { UserFile } from '../userFile.js';
import { isBlank } from './readNumber.js';
import { squeeze, type Workbook } from './sheet.js';
import { filledRows, HEADER_SEARCH_ROWS, headerAt, type Row, Table } from './table.js';
import { type Dimension, OUR_UNITS, parseUnit, type Unit } from './units.js';

export interface Field {
  /** Its headers, without a unit, squeezed and set apart by spaces. */
  headers: string;
  /** Headers that count only where the table has none of the others. */
  fallbacks?: string;
  /** Text or a flag, or else the dimension of its numbers. */
  type: 'text' | 'flag' | Dimension;
}

export type Values<Fields extends Record<string, Field>> = {
  [Key in keyof Fields]?: Fields[Key]['type'] extends 'text'
    ? string
    : Fields[Key]['type'] extends 'flag'
      ? boolean
      : number;
};

export interface Item<Fields extends Record<string, Field>> {
  values: Values<Fields>;
  /** The fields whose cells could not be read, which has been reported. */
  unread: string[];
  place: Place;
}

interface Column {
  index: number;
  field: string;
  type: Field['type'];
  unit?: Unit;
  /** Names that a program took for numbers, and saved as `12.0`. */
  hasWholeNumbers?: boolean;
}

const FLAGS = new Map([
  ...'true yes y 1 on x closed wahr ja 是'.split(' ').map((word): [string, boolean] => [word, true]),
  ...'false no n 0 off open falsch nein 否'.split(' ').map((word): [string, boolean] => [word, false]),
]);
/** These need no unit. */
const PLAIN_NUMBERS = ['factor', 'money'];
const LONGEST_HEADER = 100;

/** The first table that has the required fields, which may lie below a title or on a later sheet. */
export function findTable(
  { sheets, warnings }: Workbook,
  fields: Record<string, Field>,
  required: string[],
  file: UserFile,
  place: Place,
): Table | undefined {
  for (const sheet of sheets) {
    const rows = filledRows(sheet);
    const headerIndex = rows.slice(0, HEADER_SEARCH_ROWS).findIndex((_, index) => {
      const columns = columnsOf(headerAt(rows, index).headers, fields);
      return required.every((field) => columns.some((column) => column.field === field));
    });
    if (headerIndex !== -1) return new Table(sheet, rows, headerIndex, file, place, warnings);
  }
}

/** Says which columns the likeliest header lacks. */
export function reportNoTable(
  { sheets }: Workbook,
  fields: Record<string, Field>,
  required: string[],
  place: Place,
): never {
  const headers = sheets.flatMap((sheet) => filledRows(sheet).slice(0, HEADER_SEARCH_ROWS));
  const [found = []] = headers
    .map(({ cells }) => columnsOf(cells.map(String), fields))
    .sort((a, b) => b.length - a.length);
  const missing = required.filter((field) => !found.some((column) => column.field === field));
  place.report(
    'REQUIRED',
    [],
    `has no header with the columns ${listed(required)}${missing.length < required.length ? `: it lacks ${listed(missing)}` : ''}.`,
  );
  throw new InputError(place.issues);
}

/** Each row's values in our units. `defaultUnits` serve the columns that name none. */
export function readItems<Fields extends Record<string, Field>>(
  table: Table,
  fields: Fields,
  defaultUnits: Unit[],
): Item<Fields>[] {
  const columns = columnsOf(table.headers, fields);
  for (const column of columns) {
    column.hasWholeNumbers = table.rows.every(({ cells }) =>
      /^(\d+[.,]0+)?$/.test(`${cells[column.index] ?? ''}`),
    );
    const first = columns.find(({ field }) => field === column.field) ?? column;
    if (first !== column)
      table.report(
        undefined,
        column.index,
        'AMBIGUOUS',
        `gives ${column.field}, as ${quote(table.headers[first.index])} does. Rename one.`,
      );
  }
  table.place.throwIssues();
  const ignored = table.headers.filter((header, i) => header && !columns.some(({ index }) => index === i));
  if (ignored.length > 0)
    table.warnings.push(`These columns are not known and are left out: ${listed(ignored)}.`);
  table.numericColumns = columns.filter(({ type }) => type in OUR_UNITS).map(({ index }) => index);

  return table.rows.map((row) => {
    const given = columns.filter(({ index, type }) =>
      type === 'text' ? (row.cells[index] ?? '') !== '' : !isBlank(row.cells[index]),
    );
    const entries = given.map((column) => [column.field, valueAt(table, row, column, defaultUnits)] as const);
    return {
      values: Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Values<Fields>,
      unread: entries.filter(([, value]) => value === undefined).map(([field]) => field),
      place: table.placeOf(row),
    };
  });
}

function valueAt(
  table: Table,
  row: Row,
  { index, type, unit: headerUnit, hasWholeNumbers }: Column,
  defaultUnits: Unit[],
): string | boolean | number | undefined {
  const cell = row.cells[index];
  if (type === 'text') return hasWholeNumbers ? String(cell).replace(/[.,]0+$/, '') : String(cell);
  if (type === 'flag')
    return (
      FLAGS.get(squeeze(cell)) ??
      table.report(row, index, 'INVALID_VALUE', `has ${quote(cell)}, which is neither true nor false.`)
    );

  const reading = table.numberAt(row, index);
  if (!reading) return undefined;
  const typedUnit = type === 'price' && reading.unit?.dimension === 'money' ? undefined : reading.unit;
  const unit = typedUnit ?? headerUnit ?? defaultUnits.find(({ dimension }) => dimension === type);
  if (unit?.currency) table.currencies.add(unit.currency);
  if (unit && unit.dimension !== type)
    return table.report(
      row,
      index,
      'INVALID_VALUE',
      `has ${quote(cell)}, which cannot be turned into ${OUR_UNITS[type]}.`,
    );
  if (unit || reading.value === 0 || PLAIN_NUMBERS.includes(type))
    return tidyNumber(reading.value * (unit?.factor ?? 1));
  return table.reportOnce(
    row,
    index,
    'AMBIGUOUS',
    'unit',
    `has no unit, such as ${OUR_UNITS[type]}, in its header.`,
  );
}

function columnsOf(headers: string[], fields: Record<string, Field>): Column[] {
  const columns = columnsUnder('headers', headers, fields);
  const found = new Set(columns.map(({ field }) => field));
  return [...columns, ...columnsUnder('fallbacks', headers, fields).filter(({ field }) => !found.has(field))];
}

/** A header is one of a field's names, then perhaps a unit that suits it. The unit may come twice: `maxKw [kW]`. */
function columnsUnder(
  list: 'headers' | 'fallbacks',
  headers: string[],
  fields: Record<string, Field>,
): Column[] {
  const names = Object.entries(fields).flatMap(([field, { type, [list]: words }]) =>
    (words?.split(' ') ?? []).map((name) => ({ name, field, type })),
  );
  return headers.flatMap((header, index): Column[] => {
    const key = header.length > LONGEST_HEADER ? '' : squeeze(header);
    for (const { name, field, type } of names.filter(({ name }) => key.startsWith(name))) {
      const rest = key.slice(name.length);
      const unit = unitIn(rest, type);
      if (!rest || unit) return [{ index, field, type, unit: unit?.dimension === type ? unit : undefined }];
    }
    return [];
  });
}

function unitIn(rest: string, type: Field['type']): Unit | undefined {
  const bare = rest.replace(/^in/, '');
  for (let split = 0; split < bare.length; split++) {
    const [first, last] = [bare.slice(0, split), bare.slice(split)].map(parseUnit);
    if (!last || (split > 0 && !first)) continue;
    if (last.dimension === type) return last;
    if (type !== 'price' || last.dimension !== 'money') continue;
    // "cost [EUR]" lacks its energy, which "cost per MWh [EUR]" has.
    return first?.dimension === 'price'
      ? { ...last, dimension: type, factor: first.factor * last.factor }
      : last;
  }
}
