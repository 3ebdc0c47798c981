import { type ForecastField, isBusField } from '../../dispatch/timeline/forecast.js';
import { seriesAppliesTo } from '../case/checkDay.js';
import { type Place, quote } from '../case/place.js';
import { suggestion } from '../suggestion.js';
import type { Dimension } from '../table/units.js';
import { FIELD_DIMENSIONS } from './columnMapping.js';
import type { MappedColumn } from './matchColumns.js';
import type { Subjects } from './subjects.js';

/** The input that a column fills. */
export interface Target {
  kind: keyof Subjects;
  name: string;
  /** A profile has none. */
  field?: ForecastField;
  dimension: Dimension;
  /** The power that a factor of 1 stands for, in kW or kvar. */
  nominal: number;
  mayBeNegative: boolean;
}

const KINDS = ['der', 'bus', 'profile'] as const;
const UNKNOWN = { der: 'UNKNOWN_DER', bus: 'UNKNOWN_BUS', profile: 'UNKNOWN_PROFILE' } as const;

/** Checks a mapping against the VPP. `given` is what the column's unit measures, if it has one. */
export function resolveTarget(
  mapping: MappedColumn,
  given: Dimension | undefined,
  subjects: Subjects,
  place: Place,
): Target | void {
  const [kind, ...others] = KINDS.filter((kind) => mapping[kind] !== undefined);
  if (!kind || others.length > 0)
    return place.report('INVALID_VALUE', [], 'must go to just one of der, bus and profile.');
  const name = mapping[kind]!;
  if (!subjects[kind].has(name)) {
    const fault = kind === 'profile' ? 'is not followed by any DER or bus' : 'is not in the VPP';
    return place.report(
      UNKNOWN[kind],
      [kind],
      `${quote(name)} ${fault}.${suggestion(name, [...subjects[kind].keys()])}`,
    );
  }
  const refuseField = (what: string): void =>
    place.report('INVALID_VALUE', ['field'], `${mapping.field} does not apply to ${what}.`);

  if (kind === 'profile') {
    if (mapping.field) return refuseField('a profile');
    return { kind, name, dimension: 'factor', nominal: subjects.profile.get(name)!, mayBeNegative: true };
  }
  if (kind === 'bus') {
    const { field = given === 'reactive' ? 'loadKvar' : 'loadKw' } = mapping;
    if (!isBusField(field)) return refuseField('a bus');
    const nominal = subjects.bus.get(name)![field as 'loadKw' | 'loadKvar'];
    return { kind, name, field, dimension: FIELD_DIMENSIONS[field], nominal, mayBeNegative: true };
  }
  const der = subjects.der.get(name)!;
  const { field = given === 'price' ? 'costPerKwh' : 'availableKw' } = mapping;
  if (isBusField(field) || !seriesAppliesTo(field, der.kind))
    return refuseField(`the ${der.kind} ${quote(name)}`);
  return {
    kind,
    name,
    field,
    dimension: FIELD_DIMENSIONS[field],
    nominal: field === 'availableChargeKw' ? (der.maxChargeKw ?? der.maxKw) : der.maxKw,
    mayBeNegative: field === 'plannedKw' || (field === 'costPerKwh' && der.kind !== 'STORAGE'),
  };
}
