import type { Network } from '../grid/network.js';
import type { Der } from './der.js';

export const CASE_FORMAT = 'vpp-atlas/1';
export const PERIOD_MINUTES = [5, 15, 30, 60] as const;

export const NETWORK_MODELS = ['NONE', 'LINEAR', 'AC_SAFE'] as const;
export type NetworkModel = (typeof NETWORK_MODELS)[number];

export const INSTRUCTION_BASES = ['OUTPUT', 'NET_LOAD', 'DEVIATION'] as const;
export type InstructionBasis = (typeof INSTRUCTION_BASES)[number];

export const DEFAULT_RECALC_THRESHOLD = 0.03;

export interface Settings {
  /** Paid on each kWh between the instruction and what is delivered. */
  penaltyPerKwh: number;
  /** `AC_SAFE` by default where there is a network, else `NONE`. */
  networkModel?: NetworkModel;
  /** `OUTPUT` by default. */
  instructionBasis?: InstructionBasis;
  /** The share, 0 to 1, of each DER's range that is held back. */
  margin?: number;
  /** The relative change of a forecast above which a strategy is rebuilt. */
  recalcThreshold?: number;
  /** Merges neighbouring regions while the cost stays within this share of the optimum. 0 is exact. */
  compressionTolerance?: number;
}

/** What stays the same from one period to the next. */
export interface Fleet {
  periodMinutes: number;
  settings: Settings;
  network?: Network;
  ders: Der[];
}

/** One number for the whole day, or one for each period. */
export type Series = number | number[];

/** Like a series, but `null` leaves a period with the value that it would otherwise have. */
export type Override = number | (number | null)[];

export interface DerDay {
  availableKw?: Override;
  availableChargeKw?: Override;
  costPerKwh?: Override;
  plannedKw?: Override;
  /** Storage: the energy known at the start of a period, carried along the plan from there. */
  energyKwh?: (number | null)[];
  /** Turbines: whether it runs at the start of a period, which holds from there on. */
  running?: (boolean | null)[];
}

/** A bus's load forecast. Without `loadKvar`, the bus keeps its power factor. */
export interface BusDay {
  loadKw?: Override;
  loadKvar?: Override;
}

export interface Day {
  /** A local date in the VPP's time zone, as YYYY-MM-DD. */
  date: string;
  profiles?: Record<string, Series>;
  ders?: Record<string, DerDay>;
  buses?: Record<string, BusDay>;
  /** The range of instructions that is declared to the market. */
  declaredMinKw?: Override;
  declaredMaxKw?: Override;
}

/** A VPP with everything that its strategies are built from. */
export interface Case extends Fleet {
  format: typeof CASE_FORMAT;
  name: string;
  /** Free text, such as the credit for the data. */
  description?: string;
  timeZone: string;
  currency: string;
  days: Day[];
}

export function networkModelOf({ settings, network }: Pick<Fleet, 'settings' | 'network'>): NetworkModel {
  return settings.networkModel ?? (network ? 'AC_SAFE' : 'NONE');
}
