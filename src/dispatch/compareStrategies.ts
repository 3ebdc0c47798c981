import { MET_WITHIN_KW } from './allocate.js';
import { derCurve, type CurvePoint } from './derCurve.js';
import { costPerHourAt } from './regions.js';
import { regionIndexAt, setpointKwIn } from './setpoints.js';
import type { Strategy } from './strategy.js';

/** Each change is the later strategy's figure minus the earlier one's. */
export interface StrategyDifference {
  minKwChange: number;
  maxKwChange: number;
  /** Over the instructions that lie in either strategy's range. */
  largestCostChange: { instructionKw: number; costPerHourChange: number };
  /** Those that differ, largest change first. A DER that one strategy lacks counts as 0 kW there. */
  ders: DerDifference[];
}

export interface DerDifference {
  name: string;
  instructionKw: number;
  largestChangeKw: number;
}

/** Exact, since the difference of two polylines is largest at a corner of one of them. */
export function compareStrategies(before: Strategy, after: Strategy): StrategyDifference {
  let largestCostChange = { instructionKw: after.minKw, costPerHourChange: 0 };
  for (const instructionKw of [after.minKw, ...before.boundsKw, ...after.boundsKw]) {
    const costPerHourChange = costPerHourAt(after, instructionKw) - costPerHourAt(before, instructionKw);
    if (Math.abs(costPerHourChange) > Math.abs(largestCostChange.costPerHourChange))
      largestCostChange = { instructionKw, costPerHourChange };
  }
  const [earlier, later] = [curvesByName(before), curvesByName(after)];
  const ders = [...new Set([...after.derNames, ...before.derNames])]
    .map((name) => ({ name, ...largestChange(earlier(name), later(name)) }))
    .filter(({ largestChangeKw }) => Math.abs(largestChangeKw) > MET_WITHIN_KW)
    .sort((a, b) => Math.abs(b.largestChangeKw) - Math.abs(a.largestChangeKw));
  return {
    minKwChange: after.minKw - before.minKw,
    maxKwChange: after.maxKw - before.maxKw,
    largestCostChange,
    ders,
  };
}

interface NamedCurve {
  corners: CurvePoint[];
  setpointKw: (instructionKw: number, side: 'BELOW' | 'AT') => number;
}

function curvesByName(strategy: Strategy): (name: string) => NamedCurve {
  const derOfName = new Map(strategy.derNames.map((name, der) => [name, der]));
  return (name) => {
    const der = derOfName.get(name);
    if (der === undefined) return { corners: [], setpointKw: () => 0 };
    return {
      corners: derCurve(strategy, der),
      setpointKw(instructionKw, side) {
        const region = regionIndexAt(strategy, instructionKw);
        const stepsDown = side === 'BELOW' && strategy.boundsKw[region - 1] === instructionKw;
        return setpointKwIn(strategy, stepsDown ? region - 1 : region, der, instructionKw);
      },
    };
  };
}

function largestChange(before: NamedCurve, after: NamedCurve): Omit<DerDifference, 'name'> {
  let largest = { instructionKw: 0, largestChangeKw: 0 };
  for (const { instructionKw } of [...before.corners, ...after.corners]) {
    for (const side of ['AT', 'BELOW'] as const) {
      const largestChangeKw = after.setpointKw(instructionKw, side) - before.setpointKw(instructionKw, side);
      if (Math.abs(largestChangeKw) > Math.abs(largest.largestChangeKw))
        largest = { instructionKw, largestChangeKw };
    }
  }
  return largest;
}
