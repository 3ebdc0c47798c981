import type { Day, Fleet } from '../case.js';
import type { Der } from '../der.js';
import type { Forecast } from './forecast.js';

/** A fleet in operation. Its DERs have ids, which outlast a change of name. */
export interface IdentifiedFleet extends Fleet {
  ders: (Der & { id: string })[];
}

/** Everything about a fleet that varies with time. */
export interface Schedule {
  timeZone: string;
  /** Earliest first. */
  days: Pick<Day, 'date' | 'profiles'>[];
  /** In the order of their issue. */
  forecasts: Forecast[];
  /** In the order of time. */
  records: StateRecord[];
}

/**
 * What is known at one instant of the DERs that have a state. By DER id, a turbine has 1 if it runs, else 0.
 *
 * - `READING`: a storage has its measured energy in kWh.
 * - `DISPATCH`: a storage has its setpoint in kW, which holds until the next dispatch or the period's end.
 * - `CHECKPOINT`: as a reading, but worked out for the whole fleet, so that later changes leave the past alone.
 */
export interface StateRecord {
  kind: 'CHECKPOINT' | 'READING' | 'DISPATCH';
  atMs: number;
  values: Record<string, number>;
}
