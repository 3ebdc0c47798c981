import type { SetpointMap } from '../../dispatch/setpoints.js';

/** Places along a plan, from left to right. Each names its region, since a bound has two sides. */
export interface Points {
  region: Int32Array;
  kw: Float64Array;
}

/**
 * Adds up, at each point, a value that follows each DER's curve and is given at its knots. The
 * result has a row for each point and a column for each group. Only DERs that move cost time.
 */
export function sumCurves(
  { boundsKw, curves }: SetpointMap,
  points: Points,
  knotValues: Float64Array,
  groups?: { count: number; of: ArrayLike<number> },
): Float64Array {
  const { firstKnot, knotBound } = curves;
  const columns = groups?.count ?? 1;
  const pointCount = points.kw.length;
  const firstPointAbove = new Int32Array(boundsKw.length);
  for (let bound = 0, point = 0; bound < boundsKw.length; bound++) {
    while (point < pointCount && points.region[point] <= bound) point++;
    firstPointAbove[bound] = point;
  }

  // Holds each row's change from the one before, until the last loop.
  const sums = new Float64Array((pointCount + 1) * columns);
  for (let der = 0; der + 1 < firstKnot.length; der++) {
    const column = groups ? groups.of[der] : 0;
    sums[column] += knotValues[firstKnot[der]];
    for (let knot = firstKnot[der] + 1; knot < firstKnot[der + 1]; knot++) {
      const change = knotValues[knot] - knotValues[knot - 1];
      if (change === 0) continue;
      const startKw = boundsKw[knotBound[knot - 1]];
      const slope = change / (boundsKw[knotBound[knot]] - startKw);
      const end = firstPointAbove[knotBound[knot]];
      let counted = 0;
      for (let point = firstPointAbove[knotBound[knot - 1]]; point < end; point++) {
        const reached = slope * (points.kw[point] - startKw);
        sums[point * columns + column] += reached - counted;
        counted = reached;
      }
      sums[end * columns + column] += change - counted;
    }
  }
  for (let i = columns; i < sums.length; i++) sums[i] += sums[i - columns];
  return sums;
}

/** A value for each knot. */
export function mapKnots(
  { curves }: SetpointMap,
  valueOf: (der: number, kw: number) => number,
): Float64Array {
  const { firstKnot, knotKw } = curves;
  const values = new Float64Array(knotKw.length);
  for (let der = 0; der + 1 < firstKnot.length; der++) {
    for (let knot = firstKnot[der]; knot < firstKnot[der + 1]; knot++)
      values[knot] = valueOf(der, knotKw[knot]);
  }
  return values;
}
