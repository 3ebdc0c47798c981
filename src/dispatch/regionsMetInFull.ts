import { regionCount } from './regions.js';
import type { SetpointMap } from './setpoints.js';

/** For each region, whether the DERs' total follows the instruction. Where not, the penalty does. */
export function regionsMetInFull({ boundsKw, curves }: SetpointMap): boolean[] {
  const { firstKnot, knotBound, knotKw } = curves;
  const slopeChange = new Float64Array(regionCount({ boundsKw }));
  for (let der = 0; der + 1 < firstKnot.length; der++) {
    for (let knot = firstKnot[der] + 1; knot < firstKnot[der + 1]; knot++) {
      const [from, to] = [knotBound[knot - 1], knotBound[knot]];
      if (from === to) continue;
      const slope = (knotKw[knot] - knotKw[knot - 1]) / (boundsKw[to] - boundsKw[from]);
      slopeChange[from + 1] += slope;
      slopeChange[to + 1] -= slope;
    }
  }
  let totalSlope = 0;
  return Array.from(slopeChange, (change) => Math.abs((totalSlope += change)) > 0.5);
}
