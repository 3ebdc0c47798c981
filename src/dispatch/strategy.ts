import type { Limit, LimitViolation } from '../grid/network.js';
import type { InstructionBasis, NetworkModel } from './case.js';

/**
 * One period's answer to every instruction. It is plain data, so it crosses threads as it is.
 * Instructions are in the VPP's basis throughout, and DERs are numbered as in the fleet.
 *
 * Region r runs from `boundsKw[r - 1]` up to `boundsKw[r]`; the first and last are open-ended.
 */
export interface Strategy extends StrategySummary {
  derNames: string[];
  boundsKw: Float64Array;
  marginalCostPerKwh: Float64Array;
  costInterceptPerHour: Float64Array;
  /** For each region, its place in `conditions`, which many regions share. */
  conditionIndex: Uint32Array;
  conditions: RegionCondition[];
  turbines: Turbines;
  curves: Curves;
}

/** The part of a strategy that does not grow with its regions. It survives JSON. */
export interface StrategySummary {
  periodHours: number;
  penaltyPerKwh: number;
  instructionBasis: InstructionBasis;
  /** The instruction that asks for no output at all: the feeder's load, minus the baseline, or 0. */
  zeroOutputInstructionKw: number;
  /** The instruction that the DERs' baselines amount to. */
  baselineKw: number;
  /** The lowest and highest instructions that are met in full. */
  minKw: number;
  maxKw: number;
  verification: Verification;
  /** Limits that the baseline already breaks, and that were eased as far as its `value`. */
  relaxedLimits: LimitViolation[];
  /** A proven bound on what a better choice of running turbines could save. 0 when exact. */
  optimalityGapPerHour: number;
  /** `null` for a strategy that was not compressed. */
  compression: Compression | null;
  warnings: StrategyWarning[];
}

export interface RegionCondition {
  bindingLimits: Limit[];
  /** Its place in `turbines.commitments`. */
  commitment: number;
}

/** A turbine runs where it is committed, and wherever else it produces. */
export interface Turbines {
  ders: number[];
  commitments: number[][];
}

/**
 * Each DER's setpoint as a polyline, which keeps a strategy O(DERs + regions). DER d owns the knots
 * from `firstKnot[d]` up to `firstKnot[d + 1]`, at least one. It is constant outside them, and two
 * knots on one bound are a jump.
 */
export interface Curves {
  firstKnot: Uint32Array;
  /** The knot's place in `boundsKw`. */
  knotBound: Uint32Array;
  knotKw: Float64Array;
}

export const SOLVERS = ['STRUCTURED_SIMPLEX', 'HIGHS'] as const;

export interface Verification {
  networkModel: NetworkModel;
  /** `HIGHS` where the structured simplex failed its check and the period fell back. */
  solver: (typeof SOLVERS)[number];
  /** How many exact power flows the final strategy passed. */
  acPowerFlows: number;
  /** The above in words. */
  summary: string;
}

export interface Compression {
  tolerance: number;
  exactRegionCount: number;
  /** The most that any instruction costs above its optimum, and the same as a share of that optimum. */
  worstCostErrorPerHour: number;
  worstRelativeCostError: number;
}

export const WARNING_CODES = [
  'ENERGY_OUT_OF_LIMITS',
  'LIMITS_RELAXED',
  'RANGE_REDUCED',
  'COMMITMENT_NOT_PROVEN',
] as const;

export interface StrategyWarning {
  code: (typeof WARNING_CODES)[number];
  message: string;
}

export function summaryOf(strategy: Strategy): StrategySummary {
  const {
    derNames,
    boundsKw,
    marginalCostPerKwh,
    costInterceptPerHour,
    conditionIndex,
    conditions,
    turbines,
    curves,
    ...summary
  } = strategy;
  return summary;
}
