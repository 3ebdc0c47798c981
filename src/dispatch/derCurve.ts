import type { SetpointMap } from './setpoints.js';

export interface CurvePoint {
  instructionKw: number;
  setpointKw: number;
}

/**
 * One DER's setpoint as a function of the instruction: straight between the points, and constant
 * outside them. Two points at one instruction are a jump, and the later holds there.
 */
export function derCurve({ boundsKw, curves }: SetpointMap, der: number): CurvePoint[] {
  const { firstKnot, knotBound, knotKw } = curves;
  if (!(der in firstKnot && der + 1 in firstKnot))
    throw new RangeError(`The strategy has no DER number ${der}.`);
  return Array.from(knotKw.subarray(firstKnot[der], firstKnot[der + 1]), (setpointKw, offset) => ({
    instructionKw: boundsKw[knotBound[firstKnot[der] + offset]] ?? 0,
    setpointKw,
  }));
}

export function evaluateCurve(points: CurvePoint[], instructionKw: number): number {
  const last = points.findLastIndex((point) => point.instructionKw <= instructionKw);
  if (last === -1) return points[0].setpointKw;
  const [from, to] = [points[last], points.at(last + 1)];
  if (!to) return from.setpointKw;
  return (
    from.setpointKw +
    (to.setpointKw - from.setpointKw) *
      ((instructionKw - from.instructionKw) / (to.instructionKw - from.instructionKw))
  );
}
