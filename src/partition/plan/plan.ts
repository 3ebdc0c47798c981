import type { CostCurve } from '../../dispatch/regions.js';
import type { Curves } from '../../dispatch/strategy.js';

/** A narrower stretch is rounding, and no region. */
export const NARROWEST_REGION_KW = 1e-8;

/** A strategy in the making: its instruction is the total output, and its limits are numbers. */
export interface Plan extends CostCurve {
  curves: Curves;
  /** By region. Neighbours mostly share one object. */
  conditions: Condition[];
}

export interface Condition {
  limits: number[];
  /** The DERs that are switched on. Regions with the same choice share one array. */
  committed: number[];
}

/** Collects regions from left to right. */
export class RegionList {
  /** Each region's upper end. */
  readonly boundsKw: Float64Array;
  private readonly slopes: Float64Array;
  private readonly intercepts: Float64Array;
  private readonly conditions: Condition[] = [];

  constructor(mostRegions: number) {
    this.boundsKw = new Float64Array(mostRegions);
    this.slopes = new Float64Array(mostRegions);
    this.intercepts = new Float64Array(mostRegions);
  }

  get count(): number {
    return this.conditions.length;
  }

  /** `toKw` is infinite for the last. */
  add(toKw: number, marginalCostPerKwh: number, costInterceptPerHour: number, condition: Condition): void {
    const region = this.count;
    this.boundsKw[region] = toKw;
    this.slopes[region] = marginalCostPerKwh;
    this.intercepts[region] = costInterceptPerHour;
    this.conditions.push(condition);
  }

  /** Joins neighbours that have the same map, and renumbers the curves' knots to match. */
  toPlan(curves: Curves): Plan {
    const { boundsKw, slopes, intercepts, conditions } = this;
    const { firstKnot, knotBound } = curves;
    const hasKnot = new Uint8Array(this.count);
    for (let der = 0; der + 1 < firstKnot.length; der++) {
      if (firstKnot[der + 1] - firstKnot[der] === 1) continue;
      for (let knot = firstKnot[der]; knot < firstKnot[der + 1]; knot++) hasKnot[knotBound[knot]] = 1;
    }

    const newBound = new Uint32Array(this.count);
    let kept = 0;
    for (let bound = 0; bound + 1 < this.count; bound++) {
      newBound[bound] = kept;
      const slope = slopes[bound + 1];
      const isSameCost = Math.abs(slope - slopes[kept]) <= 1e-10 * Math.abs(slope);
      if (!hasKnot[bound] && isSameCost && conditions[bound + 1].committed === conditions[kept].committed)
        continue;
      boundsKw[kept++] = boundsKw[bound];
      slopes[kept] = slope;
      intercepts[kept] = intercepts[bound + 1];
      conditions[kept] = conditions[bound + 1];
    }
    for (let knot = 0; knot < knotBound.length; knot++) knotBound[knot] = newBound[knotBound[knot]];
    conditions.length = kept + 1;
    return {
      boundsKw: boundsKw.subarray(0, kept),
      marginalCostPerKwh: slopes.subarray(0, kept + 1),
      costInterceptPerHour: intercepts.subarray(0, kept + 1),
      conditions,
      curves,
    };
  }
}
