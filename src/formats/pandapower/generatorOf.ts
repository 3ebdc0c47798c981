import type { Der, DerKind } from '../../dispatch/der.js';
import type { Generator } from '../feeder/feederDraft.js';
import type { Element } from './element.js';

const KIND_HINTS: [DerKind, RegExp][] = [
  ['PV', /\bpv|solar|photovolt/i],
  ['WIND', /\b(wp|wt|wka|wea)\b|wind/i],
  ['GAS_TURBINE', /chp|bhkw|gas|diesel|fuel|bio|turbine|hydro/i],
];

/** A row of `sgen`, `gen` or `storage` as a DER. */
export function generatorOf(element: Element, bus: string): Generator {
  const isStorage = element.table === 'storage';
  // Storage is counted as a load, and in version 1 so was everything else.
  const sign = isStorage || element.cells.has('p_kw') ? -1 : 1;
  const [ratedKw, scaling] = [sign * element.kilo('p_mw'), element.optional('scaling') ?? 1];
  const bounds = [element.optionalKilo('min_p_mw'), element.optionalKilo('max_p_mw')];
  const [lowestKw, highestKw] = (sign === 1 ? bounds : bounds.reverse()).map((kw) => kw && sign * kw);
  const apparentKva = element.optionalKilo('sn_mva');
  const maxKw = highestKw ?? ((isStorage && apparentKva) || Math.abs(ratedKw) || (apparentKva ?? 0));

  const kind = isStorage
    ? 'STORAGE'
    : (hintedKind(element) ?? (element.table === 'gen' ? 'GAS_TURBINE' : 'PV'));
  const der: Der = { name: element.name, kind, bus, maxKw };
  if (kind === 'GAS_TURBINE' && lowestKw && lowestKw > 0) der.minKw = lowestKw;
  if (isStorage) {
    der.capacityKwh = element.optionalKilo('max_e_mwh') ?? 0;
    der.energyKwh = (der.capacityKwh * (element.optional('soc_percent') ?? 0)) / 100;
    der.minEnergyKwh = element.optionalKilo('min_e_mwh') || undefined;
    der.maxChargeKw = lowestKw && Math.max(0, -lowestKw);
  }
  // A static generator that only draws power has nothing to offer.
  if (!isStorage && ratedKw < 0 && highestKw === undefined) der.maxKw = 0;
  const holdsVoltage = element.table === 'gen';
  const outputKvar = holdsVoltage ? 0 : sign * (element.optionalKilo('q_mvar') ?? 0) * scaling;
  return { der, outputKw: ratedKw * scaling, outputKvar, holdsVoltage };
}

export function hintedKind(element: Element): DerKind | undefined {
  const kindIn = (column: string): DerKind | undefined =>
    KIND_HINTS.find(([, hint]) => hint.test(element.text(column) ?? ''))?.[0];
  return kindIn('type') ?? kindIn('name');
}
