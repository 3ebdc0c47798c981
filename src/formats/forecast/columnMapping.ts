import type { ForecastField } from '../../dispatch/timeline/forecast.js';

/** Where a column goes: to just one of `der`, `bus` and `profile`, each given by its name. */
export interface ColumnMapping {
  /** Its header, or a part that no other has. */
  column: string;
  der?: string;
  bus?: string;
  profile?: string;
  /** The input of the DER or bus. By default the column's header and unit decide. */
  field?: ForecastField;
  /** Multiplies the values, after their unit is converted. */
  scale?: number;
  /** Uses only the shape, with its peak at the DER's rating, the bus's nominal load, or 1 for a profile. */
  normalize?: boolean;
}

export const FIELD_DIMENSIONS = {
  availableKw: 'power',
  availableChargeKw: 'power',
  costPerKwh: 'price',
  plannedKw: 'power',
  loadKw: 'power',
  loadKvar: 'reactive',
} as const satisfies Record<ForecastField, string>;

/** A field as the API spells it: `AVAILABLE_KW`. */
export function constantOf(field: ForecastField): string {
  return field.replace(/[A-Z]/g, '_$&').toUpperCase();
}
