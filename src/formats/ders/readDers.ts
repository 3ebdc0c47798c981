import type { Der } from '../../dispatch/der.js';
import { belongsToKind, checkDer } from '../case/checkDer.js';
import { checkValue } from '../case/checkFields.js';
import { share } from '../case/fields.js';
import { type Draft, Place, quote } from '../case/place.js';
import { dersOf } from '../feeder/finishFeeder.js';
import { readFeederDraft } from '../feeder/readFeeder.js';
import { listed } from '../listed.js';
import { findTable, type Item, readItems, reportNoTable } from '../table/readItems.js';
import { readWorkbook } from '../table/readWorkbook.js';
import { squeeze } from '../table/sheet.js';
import { currencyWarnings, parseUnitOption } from '../table/units.js';
import { tidyNumber } from '../tidy.js';
import type { UserFile } from '../userFile.js';
import { DER_FIELDS, kindNamed } from './derColumns.js';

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

const REQUIRED = ['name', 'kind', 'maxKw'];

/** With such a column, DERs must not silently cost nothing. */
const LIKE_A_PRICE = /^(?!noload|start).*(cost|price|preis|kosten)/;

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
): Promise<{ items: Item<typeof DER_FIELDS>[]; warnings: string[] }> {
  const workbook = await readWorkbook(file);
  const { warnings } = workbook;
  const table =
    findTable(workbook, DER_FIELDS, REQUIRED, file, place) ??
    reportNoTable(workbook, DER_FIELDS, REQUIRED, place);
  const items = readItems(table, DER_FIELDS, parseUnitOption(unit));
  if (currency) warnings.push(...currencyWarnings(table.currencies, currency));
  const unpriced = items.filter(
    ({ values, unread }) => values.costPerKwh === undefined && !unread.includes('costPerKwh'),
  );
  const doubtful = table.headers.findIndex((header) => LIKE_A_PRICE.test(squeeze(header)));
  if (unpriced.length < items.length) {
    const fault = 'has no value. Write 0 for a DER that costs nothing.';
    for (const item of unpriced) item.place.report('MISSING_VALUE', ['costPerKwh'], fault);
  } else if (doubtful !== -1 && items.length > 0) {
    const fault = 'gives no price that can be read. Fill it in, under a header such as "cost [EUR/MWh]".';
    table.report(undefined, doubtful, 'MISSING_VALUE', fault);
  } else warnings.push('The file gives no prices.');
  return { items, warnings };
}

function checkRow(
  { values: { stateOfCharge, ...values }, unread, place }: Item<typeof DER_FIELDS>,
  busNames: DerListOptions['busNames'],
): Draft<Der> {
  if (
    stateOfCharge !== undefined &&
    checkValue(share, stateOfCharge, place, ['stateOfCharge']) !== undefined
  ) {
    values.energyKwh ??= values.capacityKwh && tidyNumber(stateOfCharge * values.capacityKwh);
  }
  const kind = kindNamed(values.kind ?? '');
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
