import type { Limit } from '../grid/network.js';
import type { InstructionRange } from './allocate.js';
import { costPerHourIn } from './regions.js';
import { regionIndexAt } from './setpoints.js';
import type { Strategy } from './strategy.js';

/** A chord of the cost curve over one region or several. */
export interface CostSegment {
  firstRegionIndex: number;
  lastRegionIndex: number;
  fromKw: number;
  toKw: number;
  fromCostPerHour: number;
  toCostPerHour: number;
  marginalCostPerKwh: number;
  /** Those that bind anywhere on it. */
  bindingLimits: Limit[];
}

/**
 * The cost curve over a range, light enough to draw. Where there are too many regions, the range is
 * cut into `maxSegments` equal cells, and the regions that start in one cell are joined.
 */
export function costSegments(
  strategy: Strategy,
  range: InstructionRange,
  maxSegments: number,
): CostSegment[] {
  const { boundsKw } = strategy;
  const { minKw, maxKw } = range;
  const first = regionIndexAt(strategy, minKw);
  const atMax = regionIndexAt(strategy, maxKw);
  const last = Math.max(first, boundsKw[atMax - 1] === maxKw ? atMax - 1 : atMax);
  const cellOf =
    last - first < maxSegments
      ? (region: number): number => region
      : (region: number): number =>
          Math.floor(
            (maxSegments * (Math.max(minKw, boundsKw[region - 1] ?? minKw) - minKw)) / (maxKw - minKw),
          );

  const starts = [first];
  for (let region = first + 1; region <= last; region++)
    if (cellOf(region) > cellOf(region - 1)) starts.push(region);

  return starts.map((firstRegionIndex, i) => {
    const lastRegionIndex = (starts[i + 1] ?? last + 1) - 1;
    const fromKw = i === 0 ? minKw : boundsKw[firstRegionIndex - 1];
    const toKw = lastRegionIndex === last ? maxKw : boundsKw[lastRegionIndex];
    const fromCostPerHour = costPerHourIn(strategy, firstRegionIndex, fromKw);
    const toCostPerHour = costPerHourIn(strategy, lastRegionIndex, toKw);
    return {
      firstRegionIndex,
      lastRegionIndex,
      fromKw,
      toKw,
      fromCostPerHour,
      toCostPerHour,
      marginalCostPerKwh:
        firstRegionIndex === lastRegionIndex
          ? strategy.marginalCostPerKwh[firstRegionIndex]
          : (toCostPerHour - fromCostPerHour) / (toKw - fromKw),
      bindingLimits: limitsBindingIn(strategy, firstRegionIndex, lastRegionIndex),
    };
  });
}

function limitsBindingIn({ conditions, conditionIndex }: Strategy, first: number, last: number): Limit[] {
  const limits = [...new Set(conditionIndex.subarray(first, last + 1))].flatMap(
    (condition) => conditions[condition].bindingLimits,
  );
  return [...new Map(limits.map((limit) => [`${limit.kind} ${limit.name}`, limit])).values()];
}
