import type { Der, DerKind } from '../dispatch/der.js';
import { belongsToKind, checkDer } from './case/checkDer.js';
import { type Draft, Place, quote } from './case/place.js';
import { dersOf } from './feeder/finishFeeder.js';
import { readFeederDraft } from './feeder/readFeeder.js';
import { listed } from './listed.js';
import { type Field, findTable, type Item, readItems, reportNoTable } from './table/readItems.js';
import { readWorkbook } from './table/readWorkbook.js';
import { squeeze } from './table/sheet.js';
import { currencyWarnings, parseUnitOption } from './table/units.js';
import type { UserFile } from './userFile.js';

export interface DerListOptions {
  /** The units of the columns whose header names none, such as `kW,EUR/MWh`. */
  unit?: string;
  /** Those of the VPP's network, if it has one. */
  busNames?: ReadonlySet<string>;
  /** The VPP's, to warn of prices in another. */
  currency?: string;
}

export interface ImportedDers {
  ders: Der[];
  warnings: string[];
}

const FIELDS = {
  name: {
    type: 'text',
    headers: 'name der dername id derid asset assetname resource anlage bezeichnung 名称',
  },
  kind: { type: 'text', headers: 'kind type derkind dertype technology typ art 类型' },
  bus: { type: 'text', headers: 'bus busname busid node knoten 节点 母线' },
  maxKw: {
    type: 'power',
    headers:
      'max maximum maxpower maximumpower maxoutput maxp pmax power ratedpower rating capacity installedcapacity leistung nennleistung 最大功率 额定功率',
  },
  minKw: {
    type: 'power',
    headers: 'min minimum minpower minimumpower minoutput minp pmin mindestleistung 最小功率',
  },
  costPerKwh: { type: 'price', headers: 'cost price marginalcost variablecost kosten preis 成本 价格' },
  profile: { type: 'text', headers: 'profile profil 曲线' },
  plannedKw: { type: 'power', headers: 'planned plannedpower plan' },
  commitment: { type: 'text', headers: 'commitment' },
  noLoadCostPerHour: { type: 'money', headers: 'noloadcost noloadcostperhour noloadcostperh' },
  startCost: { type: 'money', headers: 'startcost startupcost' },
  running: { type: 'flag', headers: 'running' },
  capacityKwh: {
    type: 'energy',
    headers: 'capacity energycapacity storagecapacity maxenergy kapazität 容量',
  },
  energyKwh: { type: 'energy', headers: 'energy storedenergy initialenergy' },
  minEnergyKwh: { type: 'energy', headers: 'minenergy minimumenergy' },
  maxChargeKw: { type: 'power', headers: 'maxcharge maxchargepower chargepower' },
  chargeEfficiency: { type: 'factor', headers: 'chargeefficiency' },
  dischargeEfficiency: { type: 'factor', headers: 'dischargeefficiency' },
  maxShare: { type: 'factor', headers: 'maxshare' },
} as const satisfies Record<keyof Der, Field>;
const REQUIRED = ['name', 'kind', 'maxKw'];

/** With such a column, DERs must not silently cost nothing. */
const LIKE_A_PRICE = /^(?!noload|start).*(cost|price|preis|kosten)/;

const KIND_NAMES: Record<DerKind, string> = {
  GAS_TURBINE: 'gasturbine turbine gas gt microturbine chp bhkw diesel generator 燃气轮机',
  PV: 'pv solar solarpv photovoltaic photovoltaics photovoltaik 光伏',
  WIND: 'wind windturbine windfarm windpower windkraft 风电',
  STORAGE: 'storage battery batterystorage energystorage ess bess speicher batterie 储能',
  CURTAILABLE_LOAD:
    'curtailableload curtailable flexibleload interruptibleload demandresponse dr 可中断负荷 可削减负荷',
};

/** Reads DERs from a table, or the generators and storage of a feeder file. Throws an `InputError` with all faults. */
export async function readDers(
  file: UserFile,
  { busNames, ...options }: DerListOptions = {},
): Promise<ImportedDers> {
  const place = new Place(file.name ?? 'The file');
  const feeder = readFeederDraft(file, {}, place);
  const { items, warnings } = feeder
    ? {
        items: dersOf(feeder).map((values) => ({ values, unread: [], place })),
        warnings: ['The file gives no prices or profiles.'],
      }
    : await readRows(file, options, place);
  if (feeder && items.length === 0) place.report('MISSING_VALUE', [], 'has no generators or storage.');

  const names = new Set<string | undefined>();
  const ders = items.map((item) => {
    const der = checkRow(item, busNames);
    if (der.name && names.has(der.name))
      item.place.report('DUPLICATE_NAME', ['name'], `${quote(der.name)} is used more than once.`);
    names.add(der.name);
    return der;
  });
  place.throwIssues();
  const unfilled = ders.filter((der) => der.kind === 'STORAGE' && der.energyKwh === undefined);
  if (unfilled.length > 0)
    warnings.push(
      `No stored energy is given for ${listed(unfilled.map((der) => der.name!))}. A new storage starts empty.`,
    );
  return { ders: ders as Der[], warnings };
}

async function readRows(
  file: UserFile,
  { unit, currency }: DerListOptions,
  place: Place,
): Promise<{ items: Item<typeof FIELDS>[]; warnings: string[] }> {
  const workbook = await readWorkbook(file);
  const { warnings } = workbook;
  const table =
    findTable(workbook, FIELDS, REQUIRED, file, place) ?? reportNoTable(workbook, FIELDS, REQUIRED, place);
  const items = readItems(table, FIELDS, parseUnitOption(unit));
  if (currency) warnings.push(...currencyWarnings(table.currencies, currency));
  const unpriced = items.filter(
    ({ values, unread }) => values.costPerKwh === undefined && !unread.includes('costPerKwh'),
  );
  if (unpriced.length === items.length) {
    const doubtful = table.headers.findIndex((header) => LIKE_A_PRICE.test(squeeze(header)));
    if (doubtful === -1) warnings.push('The file gives no prices.');
    else
      table.report(
        undefined,
        doubtful,
        'MISSING_VALUE',
        'gives no price that can be read. Fill it in, under a header such as "cost [EUR/MWh]".',
      );
  } else
    for (const { place } of unpriced)
      place.report('MISSING_VALUE', ['costPerKwh'], 'has no value. Write 0 for a DER that costs nothing.');
  return { items, warnings };
}

function checkRow(
  { values, unread, place }: Item<typeof FIELDS>,
  busNames: DerListOptions['busNames'],
): Draft<Der> {
  const kinds = Object.keys(KIND_NAMES) as DerKind[];
  const kind = kinds.find((kind) => KIND_NAMES[kind].split(' ').includes(squeeze(values.kind ?? '')));
  const commitment = values.commitment?.normalize('NFKC').toUpperCase().replace(/[ -]/, '_');
  // Spreadsheets fill the columns that do not concern a kind with zeros.
  const fields = Object.entries({ ...values, kind: kind ?? values.kind, commitment }).filter(
    ([field, value]) => value !== undefined && (value || !kind || belongsToKind(field, kind)),
  );
  const own = new Place(values.name ? `${place.label}, DER ${quote(values.name)}` : place.label, place.path);
  const der = checkDer(Object.fromEntries(fields), own, busNames);
  place.issues.push(...own.issues.filter(({ field }) => !unread.includes(String(field.at(-1)))));
  return der;
}
