import type { Bus, Line } from '../../grid/network.js';
import { type Place, quote } from '../case/place.js';
import { type Field, findTable, type Item, readItems, reportNoTable } from '../table/readItems.js';
import { readWorkbook } from '../table/readWorkbook.js';
import { squeeze } from '../table/sheet.js';
import { parseUnitOption } from '../table/units.js';
import { theOption } from '../theOption.js';
import type { UserFile } from '../userFile.js';
import { type FeederDraft, type FeederOptions } from './feederDraft.js';

const SHUNT_FIELDS = {
  shuntKw: { type: 'power', headers: 'shunt' },
  shuntKvar: { type: 'reactive', headers: 'shunt' },
} as const;

const LOAD_FIELDS = {
  loadKw: { type: 'power', headers: 'load p pd pl activepower activeload demand last 有功 有功负荷' },
  loadKvar: {
    type: 'reactive',
    headers: 'load q qd ql reactivepower reactiveload demand last 无功 无功负荷',
  },
  baseKv: { type: 'voltage', headers: 'base voltage basevoltage nominalvoltage vn un spannung 电压' },
} as const;

const BUS_FIELDS = {
  name: { type: 'text', headers: 'name bus busname busid busi busno busnumber id node knoten 节点 母线' },
  ...LOAD_FIELDS,
  ...SHUNT_FIELDS,
  type: { type: 'text', headers: 'type bustype' },
  isSlack: { type: 'flag', headers: 'slack isslack slackbus' },
  slackVoltagePu: { type: 'factor', headers: 'slackvoltage' },
  minVoltagePu: { type: 'factor', headers: 'minvoltage vmin minvm' },
  maxVoltagePu: { type: 'factor', headers: 'maxvoltage vmax maxvm' },
  profile: { type: 'text', headers: 'profile profil' },
} as const satisfies Record<string, Field>;

const LINE_FIELDS = {
  name: { type: 'text', headers: 'name linename', fallbacks: 'line branch id' },
  from: { type: 'text', headers: 'from frombus fbus fromnode sendingbus von 起点 首端' },
  to: { type: 'text', headers: 'to tobus tbus tonode receivingbus nach 终点 末端' },
  rOhm: { type: 'impedance', headers: 'r resistance 电阻' },
  xOhm: { type: 'impedance', headers: 'x reactance 电抗' },
  rOhmPerKm: { type: 'impedancePerKm', headers: 'r resistance' },
  xOhmPerKm: { type: 'impedancePerKm', headers: 'x reactance' },
  lengthKm: { type: 'length', headers: 'length länge 长度' },
  ratingKva: { type: 'apparent', headers: 'rating rate ratea smax limit capacity' },
  // Taken as kVA, which is on the safe side.
  ratingKw: { type: 'power', headers: 'rating limit capacity' },
  ratingA: { type: 'current', headers: 'rating maxi imax maxcurrent ampacity' },
  tapRatio: { type: 'factor', headers: 'tapratio tap ratio' },
  isClosed: { type: 'flag', headers: 'status inservice closed' },
  ...SHUNT_FIELDS,
  // With no table of buses, a line's row gives the load at its far end, as papers print feeders.
  ...LOAD_FIELDS,
} as const satisfies Record<string, Field>;

const LINE_ENDS = ['from', 'to'];
const BUS_COLUMNS = ['name', 'loadKw'];

/** Reads a table of lines, and one of buses from another sheet or another file. */
export async function readFeederTables(
  file: UserFile,
  busesFile: UserFile | undefined,
  options: FeederOptions,
  place: Place,
): Promise<FeederDraft> {
  const units = parseUnitOption(options.unit);
  const workbook = await readWorkbook(file);
  const { warnings } = workbook;
  const lineTable =
    findTable(workbook, LINE_FIELDS, LINE_ENDS, file, place) ??
    reportNoTable(workbook, LINE_FIELDS, LINE_ENDS, place);
  const lineItems = readItems(lineTable, LINE_FIELDS, units);
  if (lineItems.length > 0 && !hasField(lineItems, 'rOhm') && !hasField(lineItems, 'rOhmPerKm')) {
    place.report('REQUIRED', [], 'gives no impedances. It needs the columns r and x, in ohm or ohm/km.');
    place.throwIssues();
  }
  const closed = lineItems.filter(({ values }) => values.isClosed !== false);
  if (closed.length < lineItems.length)
    warnings.push(`${lineItems.length - closed.length} open lines are left out.`);

  const busBook = busesFile
    ? await readWorkbook(busesFile)
    : { sheets: workbook.sheets.filter((sheet) => sheet !== lineTable.sheet), warnings: [] };
  const busPlace = place.within(busesFile?.name ?? 'The table of buses');
  const busTable = findTable(busBook, BUS_FIELDS, BUS_COLUMNS, busesFile ?? file, busPlace);
  if (busesFile && !busTable) reportNoTable(busBook, BUS_FIELDS, BUS_COLUMNS, busPlace);
  const busItems = busTable ? readItems(busTable, BUS_FIELDS, units) : busesAtEnds(closed);
  warnings.push(...busBook.warnings);

  const buses = busesOf(busItems, closed, options, place, warnings);
  const baseKvs = new Map(buses.map((bus) => [bus.name, bus.baseKv ?? options.baseKv]));
  const lines = closed.map((item) => lineOf(item, baseKvs.get(item.values.from ?? '') ?? NaN));
  if ([...baseKvs.values()].every((kv) => kv === undefined))
    place.report('REQUIRED', [], `gives no voltage. Add a column baseKv, or set ${theOption('baseKv')}.`);
  place.throwIssues();
  return { buses, lines, generators: [], warnings };
}

function busesAtEnds(lines: Item<typeof LINE_FIELDS>[]): Item<typeof BUS_FIELDS>[] {
  const [loadKw, loadKvar] = (['loadKw', 'loadKvar'] as const).map((field) =>
    hasField(lines, field) ? 0 : undefined,
  );
  const heads = headsOf(lines).map((name) => ({ ...lines[0], values: { name, loadKw, loadKvar } }));
  const fed = lines.map(({ values: { to, loadKw, loadKvar, baseKv }, ...item }) => ({
    ...item,
    values: { name: to, loadKw, loadKvar, baseKv },
  }));
  // Lines may point either way, unless two of them would then give one bus a load.
  const unique =
    loadKw === undefined ? [...new Map(fed.map((item) => [item.values.name, item])).values()] : fed;
  return [...heads, ...unique];
}

function hasField(items: { values: Record<string, unknown>; unread: string[] }[], field: string): boolean {
  return items.some(({ values, unread }) => values[field] !== undefined || unread.includes(field));
}

/** The buses that no line leads to. */
function headsOf(lines: Item<typeof LINE_FIELDS>[]): string[] {
  const fed = new Set(lines.map(({ values }) => values.to));
  return [...new Set(lines.flatMap(({ values: { from } }) => (from && !fed.has(from) ? from : [])))];
}

function busesOf(
  items: Item<typeof BUS_FIELDS>[],
  lines: Item<typeof LINE_FIELDS>[],
  { slackBus }: FeederOptions,
  place: Place,
  warnings: string[],
): Bus[] {
  const isMarked = ({ values: { isSlack, type = '', slackVoltagePu } }: Item<typeof BUS_FIELDS>): boolean =>
    isSlack ?? (slackVoltagePu !== undefined || /^(slack|ref|swing|3)$/.test(squeeze(type)));
  const slacks = new Set(
    slackBus === undefined ? items.filter(isMarked).map(({ values }) => values.name) : [slackBus],
  );
  const heads = headsOf(lines);
  if (slacks.size === 0 && heads.length === 1) {
    slacks.add(heads[0]);
    warnings.push(
      `Bus ${quote(heads[0])} is taken as the slack, since no line leads to it. To choose another, set ${theOption('slackBus')}.`,
    );
  }
  if (slacks.size === 0)
    place.report('AMBIGUOUS', [], `does not say which bus is the slack. Set ${theOption('slackBus')}.`);
  if (slackBus !== undefined && !items.some(({ values }) => values.name === slackBus))
    place.report('UNKNOWN_BUS', [], `has no bus ${quote(slackBus)} to be the slack.`);

  const fed = items.filter(({ values }) => !slacks.has(values.name));
  const [hasKw, hasKvar] = [hasField(fed, 'loadKw'), hasField(fed, 'loadKvar')];
  if (!hasKw) warnings.push('No loads are given. Add a table of buses, unless the feeder has none.');
  else if (!hasKvar) warnings.push('No reactive loads are given, so all are 0.');
  for (const item of fed)
    requireValues(item, ['name', ...(hasKw ? ['loadKw'] : []), ...(hasKvar ? ['loadKvar'] : [])]);

  return items.map(
    ({ values: { name = '', type, isSlack, loadKw = 0, loadKvar = 0, slackVoltagePu = 1, ...rest } }) => ({
      name,
      ...rest,
      loadKw,
      loadKvar,
      slackVoltagePu: slacks.has(name) ? slackVoltagePu : undefined,
    }),
  );
}

function lineOf(item: Item<typeof LINE_FIELDS>, baseKv: number): Line {
  const {
    from = '',
    to = '',
    name = `${from}-${to}`,
    rOhmPerKm,
    xOhmPerKm,
    lengthKm = NaN,
    ratingKw,
    ratingA = 0,
    tapRatio,
    shuntKw,
    shuntKvar,
  } = item.values;
  const isPerKm = hasField([item], 'rOhmPerKm');
  requireValues(item, [
    ...LINE_ENDS,
    ...(isPerKm ? ['rOhmPerKm', 'xOhmPerKm', 'lengthKm'] : ['rOhm', 'xOhm']),
  ]);
  const {
    rOhm = Number(rOhmPerKm) * lengthKm,
    xOhm = Number(xOhmPerKm) * lengthKm,
    ratingKva = ratingKw ?? Math.sqrt(3) * baseKv * ratingA,
  } = item.values;
  return {
    name,
    from,
    to,
    rOhm,
    xOhm,
    ratingKva: ratingKva || undefined,
    tapRatio: tapRatio || undefined,
    shuntKw,
    shuntKvar,
  };
}

function requireValues(
  { values, unread, place }: Pick<Item<never>, 'unread' | 'place'> & { values: Record<string, unknown> },
  fields: string[],
): void {
  for (const field of fields) {
    if (values[field] === undefined && !unread.includes(field))
      place.report('MISSING_VALUE', [field], 'has no value.');
  }
}
