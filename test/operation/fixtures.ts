import { readFileSync } from 'node:fs';

export const DATE = '2027-06-01';
const HOUR_MS = 3_600_000;

/** An instant of the small case's day, in hours. */
export function hour(hours: number): string {
  return new Date(Date.parse(DATE) + hours * HOUR_MS).toISOString();
}

export const pv = { name: 'pv', kind: 'PV', maxKw: 100, costPerKwh: 0.05 };
export const gt = { name: 'gt', kind: 'GAS_TURBINE', maxKw: 200, costPerKwh: 0.2 };
export const ess = {
  name: 'ess',
  kind: 'STORAGE',
  maxKw: 40,
  costPerKwh: 0.02,
  capacityKwh: 200,
  energyKwh: 100,
  chargeEfficiency: 0.9,
  dischargeEfficiency: 0.8,
};

/**
 * Solvable by hand. From -40 kW the PV rises until 60, the storage goes from charging through idle (100)
 * to discharging (140), and the turbine runs up to 340.
 */
export function smallCase({ settings = {}, ...changes }: Record<string, unknown> = {}) {
  return {
    format: 'vpp-atlas/1',
    name: 'Small',
    timeZone: 'UTC',
    currency: 'EUR',
    periodMinutes: 60,
    settings: { penaltyPerKwh: 1, ...(settings as object) },
    ders: [pv, ess, gt],
    days: [{ date: DATE }],
    ...changes,
  };
}

/** Its day is the same date in Shanghai. */
export function ieee33() {
  return JSON.parse(readFileSync(new URL('../../seeds/ieee33.json', import.meta.url), 'utf8'));
}

/** For `toEqual`: the same structure, with every number matched to six places. */
export function near(value) {
  if (typeof value === 'number') return expect.closeTo(value, 6);
  if (Array.isArray(value)) return value.map(near);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, near(part)]));
}

export function kwByName(setpoints) {
  return Object.fromEntries(setpoints.map(({ der, kw }) => [der.name, kw]));
}

export function codesOf({ errors = [] }) {
  return errors.map((error) => error.extensions.code);
}
