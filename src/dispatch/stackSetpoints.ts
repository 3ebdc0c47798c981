import { MET_WITHIN_KW } from './allocate.js';
import type { CostSegment } from './costSegments.js';
import { regionIndexAt, setpointKwIn } from './setpoints.js';
import type { Strategy } from './strategy.js';

export interface SetpointStack {
  /** Rising. Two equal ones are a jump. */
  instructionsKw: number[];
  /** For each group, the sum of its setpoints at each instruction. */
  sumsKw: number[][];
}

/** Sums the setpoints of groups of DERs at the ends of each segment. */
export function stackSetpoints(
  strategy: Strategy,
  segments: CostSegment[],
  groups: number[][],
): SetpointStack {
  const stack: SetpointStack = { instructionsKw: [], sumsKw: groups.map(() => []) };

  const addPoint = (region: number, instructionKw: number): void => {
    const sumsKw = groups.map((ders) =>
      ders.reduce((sumKw, der) => sumKw + setpointKwIn(strategy, region, der, instructionKw), 0),
    );
    const repeatsLastPoint =
      stack.instructionsKw.at(-1) === instructionKw &&
      sumsKw.every((kw, group) => Math.abs(kw - stack.sumsKw[group].at(-1)!) <= MET_WITHIN_KW);
    if (repeatsLastPoint) return;
    stack.instructionsKw.push(instructionKw);
    sumsKw.forEach((kw, group) => stack.sumsKw[group].push(kw));
  };

  for (const { firstRegionIndex, fromKw, lastRegionIndex, toKw } of segments) {
    addPoint(firstRegionIndex, fromKw);
    addPoint(lastRegionIndex, toKw);
  }
  const endKw = segments[segments.length - 1].toKw;
  addPoint(regionIndexAt(strategy, endKw), endKw);
  return stack;
}
