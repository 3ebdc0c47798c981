import { isObject } from '../case/fields.js';
import { type Place, quote } from '../case/place.js';
import { groupBy } from '../groupBy.js';
import { parseJson } from '../parseJson.js';
import { Element } from './element.js';

/** Version 1's names for what later versions call otherwise. */
const RENAMED = new Map(
  Object.entries({
    vsc_percent: 'vk_percent',
    vscr_percent: 'vkr_percent',
    imax_ka: 'max_i_ka',
    tp_side: 'tap_side',
    tp_mid: 'tap_neutral',
    tp_pos: 'tap_pos',
    tp_st_percent: 'tap_step_percent',
    tp_st_degree: 'tap_step_degree',
    tp_phase_shifter: 'tap_phase_shifter',
  }),
);

export interface Net {
  name?: string;
  frequencyHz: number;
  /** Whether its power flow takes transformers as π sections, where the default is a T. */
  hasPiTransformers: boolean;
  tables: Map<string, Element[]>;
}

export function isPandapower(json: unknown): boolean {
  return isObject(json) && (json._class === 'pandapowerNet' || ('bus' in json && 'ext_grid' in json));
}

/** A net's tables, from any of the layouts that versions 1.6 to 3 write. Nothing in them is executed. */
export function readNet(json: unknown, place: Place): Net {
  const net = unwrap(json);
  const fields = isObject(net) ? net : {};
  const parameters =
    isObject(fields.parameters) && isObject(fields.parameters.parameter)
      ? fields.parameters.parameter
      : fields;
  const tables = Object.entries(fields)
    .filter(([name, value]) => !name.startsWith('res_') && isTable(value))
    .map(([name, value]): [string, Element[]] => [name, elementsOf(name, unwrap(value), place)]);
  const options = unwrap(fields.user_pf_options);
  const frequencyHz = unwrap(parameters.f_hz) ?? 50;
  if (typeof frequencyHz !== 'number')
    place.report('INVALID_VALUE', ['f_hz'], `must be a number, but is ${quote(frequencyHz)}.`);
  return {
    name: typeof parameters.name === 'string' ? parameters.name.trim() || undefined : undefined,
    frequencyHz: frequencyHz as number,
    hasPiTransformers: isObject(options) && options.trafo_model === 'pi',
    tables: new Map(tables),
  };
}

/** Version 1 may write a table as its bare columns. */
function isTable(value: unknown): boolean {
  return isObject(value) && (value._class === 'DataFrame' || 'in_service' in value || 'closed' in value);
}

/** A Python object is its class and its content, which may be JSON once more. */
function unwrap(value: unknown): unknown {
  if (!isObject(value) || !('_object' in value)) return value;
  return typeof value._object === 'string' ? parseJson(value._object, 'null') : value._object;
}

function elementsOf(table: string, frame: unknown, place: Place): Element[] {
  const elementOf = (index: string, cells: [string, unknown][]): Element =>
    new Element(
      table,
      index,
      new Map(cells.map(([column, value]) => [RENAMED.get(column) ?? column, value])),
      place,
    );

  const { columns, index, data } = isObject(frame) ? frame : ({} as Record<string, unknown>);
  if (Array.isArray(columns) && Array.isArray(index) && Array.isArray(data)) {
    const isWhole =
      data.length === index.length &&
      data.every((row) => Array.isArray(row) && row.length === columns.length);
    if (isWhole)
      return data.map((row, i) =>
        elementOf(
          quote(index[i]),
          columns.map((column, j) => [typeof column === 'string' ? column : '', row[j]]),
        ),
      );
  } else if (isObject(frame) && Object.values(frame).every(isObject)) {
    const cells = Object.entries(frame).flatMap(([column, values]) =>
      Object.entries(values as object).map(([row, value]) => ({ row, column, value })),
    );
    return [...groupBy(cells, ({ row }) => row)].map(([row, given]) =>
      elementOf(
        row,
        given.map(({ column, value }) => [column, value]),
      ),
    );
  }
  place.report('UNREADABLE_FILE', [table], 'is not a whole table.');
  return [];
}
