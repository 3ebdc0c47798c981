import { quote } from '../case/place.js';
import { fileError } from '../fileError.js';
import { squeeze } from './sheet.js';

/** Our unit for each kind of quantity. */
export const OUR_UNITS = {
  power: 'kW',
  reactive: 'kvar',
  apparent: 'kVA',
  energy: 'kWh',
  price: 'per kWh',
  money: 'money',
  factor: 'pu',
  voltage: 'kV',
  current: 'A',
  impedance: 'ohm',
  impedancePerKm: 'ohm/km',
  length: 'km',
} as const;
export type Dimension = keyof typeof OUR_UNITS;

export interface Unit {
  dimension: Dimension;
  /** Multiplies a value into our unit. */
  factor: number;
  /** Its ISO code, where the unit makes it plain. */
  currency?: string;
}

const PREFIXES = { '': 1e-3, k: 1, m: 1e3, g: 1e6, 千: 1, 兆: 1e3 };
const PREFIXED: [Dimension, string[]][] = [
  ['power', ['w', 'wp', 'wel', 'whperh', '瓦']],
  ['reactive', ['var', '乏']],
  ['apparent', ['va']],
  ['energy', ['wh', '瓦时']],
];
const PLAIN: [Dimension, Record<string, number>][] = [
  ['factor', { pu: 1, perunit: 1, factor: 1, kwperkwp: 1, '%': 0.01, percent: 0.01, pct: 0.01 }],
  ['voltage', { kv: 1, v: 1e-3 }],
  ['current', { a: 1, ka: 1e3 }],
  ['impedance', { ohm: 1, ohms: 1, ω: 1, mohm: 1e-3, mω: 1e-3 }],
  ['impedancePerKm', { ohmperkm: 1, ohmsperkm: 1, ωperkm: 1 }],
  ['length', { km: 1, m: 1e-3 }],
];
const UNITS = new Map<string, Unit>([
  ...PREFIXED.flatMap(([dimension, names]) =>
    names.flatMap((name) =>
      Object.entries(PREFIXES).map(([prefix, factor]): [string, Unit] => [
        prefix + name,
        { dimension, factor },
      ]),
    ),
  ),
  ...PLAIN.flatMap(([dimension, factors]) =>
    Object.entries(factors).map(([name, factor]): [string, Unit] => [name, { dimension, factor }]),
  ),
]);

const CURRENCY_CODES = new Set(Intl.supportedValuesOf('currency').map((code) => code.toLowerCase()));
const CURRENCY_NAMES = new Map(
  Object.entries({ '€': 'EUR', euro: 'EUR', '£': 'GBP', 元: 'CNY', yuan: 'CNY', rmb: 'CNY' }),
);
const HUNDREDTHS = /^(c|ct|cts|cents?|eurocents?|€ct|¢|p|pence|rp|[øö]re|分)$/;
const LONGEST_UNIT = 24;

/** A unit in any letter case or spelling, such as `MW`, `€/MWh` or `ct_per_kWh`. */
export function parseUnit(text: string): Unit | undefined {
  if (text.length > LONGEST_UNIT) return undefined;
  const key = squeeze(text).replace(/(?<=wh)per(5|15|30|60)min$/, '');
  if (UNITS.has(key)) return UNITS.get(key);
  const [, money, per] = /^(.*?)(?:per)?([kmg]wh|千瓦时|兆瓦时|h|hour)?$/.exec(key) ?? [];
  const currency = CURRENCY_NAMES.get(money) ?? (CURRENCY_CODES.has(money) ? money.toUpperCase() : undefined);
  const energy = UNITS.get(per);
  const isHundredths = HUNDREDTHS.test(money);
  if (!currency && !isHundredths && !/^\p{Sc}$/u.test(money) && !(energy && !money)) return undefined;
  return {
    dimension: energy ? 'price' : 'money',
    factor: (isHundredths ? 0.01 : 1) / (energy?.factor ?? 1),
    currency,
  };
}

/** The units of the option `unit`, such as `MW,EUR/MWh`. One of power also stands for the others of its size. */
export function parseUnitOption(option: string | undefined): Unit[] {
  const units = (option?.split(',') ?? []).map((text) => {
    const unit = parseUnit(text.trim());
    if (unit) return unit;
    throw fileError('INVALID_VALUE', `The unit ${quote(text)} is unknown. Try kW, MW, MWh, EUR/MWh or pu.`);
  });
  const power = units.find(({ dimension }) => dimension === 'power');
  return power ? [...units, ...PREFIXED.map(([dimension]) => ({ dimension, factor: power.factor }))] : units;
}

export function currencyWarnings(named: Set<string>, currency: string): string[] {
  const foreign = [...named].filter((code) => code !== currency.toUpperCase());
  return foreign.map((code) => `Prices are in ${code}, and are not converted to ${currency}.`);
}
