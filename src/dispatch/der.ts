export const DER_KINDS = ['GAS_TURBINE', 'PV', 'WIND', 'STORAGE', 'CURTAILABLE_LOAD'] as const;
export type DerKind = (typeof DER_KINDS)[number];

export const COMMITMENTS = ['OPTIMAL', 'ALWAYS_ON'] as const;
export type Commitment = (typeof COMMITMENTS)[number];

/** A distributed energy resource. Its setpoint is positive for generation, discharge or load shed. */
export interface Der {
  name: string;
  kind: DerKind;
  /** Required where the VPP has a network. */
  bus?: string;
  maxKw: number;
  /** 0 if left out. */
  costPerKwh?: number;
  /** The day's profile that scales `maxKw` where a period gives no `availableKw`. */
  profile?: string;
  /** Turbines, PV and wind. */
  minKw?: number;
  /** Turbines and storage: the baseline. */
  plannedKw?: number;

  /** Turbines. */
  commitment?: Commitment;
  noLoadCostPerHour?: number;
  startCost?: number;
  running?: boolean;

  /** Storage. */
  capacityKwh?: number;
  energyKwh?: number;
  minEnergyKwh?: number;
  maxChargeKw?: number;
  chargeEfficiency?: number;
  dischargeEfficiency?: number;

  /** Curtailable loads: the most that may be shed, as a share of the bus's load. */
  maxShare?: number;
}

/** The optional fields that mean something for each kind, beyond `bus`, `costPerKwh` and `profile`. */
export const FIELDS_BY_KIND: Record<DerKind, readonly (keyof Der)[]> = {
  GAS_TURBINE: ['minKw', 'plannedKw', 'commitment', 'noLoadCostPerHour', 'startCost', 'running'],
  PV: ['minKw'],
  WIND: ['minKw'],
  STORAGE: [
    'plannedKw',
    'capacityKwh',
    'energyKwh',
    'minEnergyKwh',
    'maxChargeKw',
    'chargeEfficiency',
    'dischargeEfficiency',
  ],
  CURTAILABLE_LOAD: ['maxShare'],
};
