import { costPerHourIn } from './regions.js';
import { regionIndexAt, setpointsAt } from './setpoints.js';
import type { Strategy, StrategySummary } from './strategy.js';

/** A milliwatt: far above rounding, and far below what any DER can follow. */
export const MET_WITHIN_KW = 1e-6;

export type AllocationStatus = 'FULFILLED' | 'SHORTFALL' | 'OUT_OF_RANGE';

export interface InstructionRange {
  minKw: number;
  maxKw: number;
}

/** How one instruction is split among the DERs. */
export interface Allocation {
  instructionKw: number;
  status: AllocationStatus;
  regionIndex: number;
  /** The sum of the setpoints. */
  deliveredKw: number;
  /** The instruction that the setpoints would meet in full. */
  achievedKw: number;
  /** The distance between `instructionKw` and `achievedKw`. */
  shortfallKw: number;
  penaltyPerHour: number;
  /** With the penalty. */
  costPerHour: number;
  /** Over the whole period. */
  cost: number;
  marginalCostPerKwh: number;
  /** In the fleet's order. */
  setpointsKw: number[];
}

/** The instruction, in the VPP's basis, that asks for a total output. */
export function instructionKwFor(
  basis: Pick<StrategySummary, 'instructionBasis' | 'zeroOutputInstructionKw'>,
  outputKw: number,
): number {
  return basis.zeroOutputInstructionKw + (basis.instructionBasis === 'NET_LOAD' ? -outputKw : outputKw);
}

/** Looks an instruction up. The declared range decides only the status. */
export function allocate(
  strategy: Strategy,
  instructionKw: number,
  declared: InstructionRange = strategy,
): Allocation {
  const regionIndex = regionIndexAt(strategy, instructionKw);
  const setpointsKw = setpointsAt(strategy, instructionKw);
  const deliveredKw = setpointsKw.reduce((sumKw, kw) => sumKw + kw, 0);
  const achievedKw = instructionKwFor(strategy, deliveredKw);
  const distanceKw = Math.abs(instructionKw - achievedKw);
  const shortfallKw = distanceKw > MET_WITHIN_KW ? distanceKw : 0;
  const isInRange =
    instructionKw >= declared.minKw - MET_WITHIN_KW && instructionKw <= declared.maxKw + MET_WITHIN_KW;
  const costPerHour = costPerHourIn(strategy, regionIndex, instructionKw);
  return {
    instructionKw,
    status: !isInRange ? 'OUT_OF_RANGE' : shortfallKw > 0 ? 'SHORTFALL' : 'FULFILLED',
    regionIndex,
    deliveredKw,
    achievedKw,
    shortfallKw,
    penaltyPerHour: shortfallKw * strategy.penaltyPerKwh,
    costPerHour,
    cost: costPerHour * strategy.periodHours,
    marginalCostPerKwh: strategy.marginalCostPerKwh[regionIndex],
    setpointsKw,
  };
}
