import type { DerOffer } from '../../dispatch/derOffers.js';
import { costPerHourIn } from '../../dispatch/regions.js';
import { regionsMetInFull } from '../../dispatch/regionsMetInFull.js';
import { setpointKwIn } from '../../dispatch/setpoints.js';
import type { Compression, Curves } from '../../dispatch/strategy.js';
import { CurveBuilder } from './curveBuilder.js';
import { RegionList, type Plan } from './plan.js';

/** A cost error that is only rounding. */
const ROUNDING_PER_HOUR = 1e-10;

/**
 * Replaces runs of regions by the straight line between their ends, which stays within the limits
 * because those are convex. A run's cost stays within `tolerance` of the optimum, as a share of it.
 */
export function compress(
  plan: Plan,
  offers: DerOffer[],
  tolerance: number,
): { plan: Plan; compression: Compression } {
  const { boundsKw, marginalCostPerKwh, costInterceptPerHour, conditions } = plan;
  const compression = {
    tolerance,
    exactRegionCount: conditions.length,
    worstCostErrorPerHour: 0,
    worstRelativeCostError: 0,
  };
  if (boundsKw.length === 0) return { plan, compression };
  const kept = keptBounds(plan, offers, tolerance);
  const regions = new RegionList(kept.length + 1);

  [...kept, boundsKw.length].forEach((to, k) => {
    const from = k > 0 ? kept[k - 1] : -1;
    const toKw = boundsKw[to] ?? Infinity;
    if (to - from === 1)
      return regions.add(toKw, marginalCostPerKwh[to], costInterceptPerHour[to], conditions[to]);

    const startCost = costPerHourIn(plan, from + 1, boundsKw[from]);
    const slope = (costPerHourIn(plan, to, toKw) - startCost) / (toKw - boundsKw[from]);
    let { limits } = conditions[to];
    for (let bound = from + 1; bound < to; bound++) {
      limits = limits.filter((limit) => conditions[bound].limits.includes(limit));
      const optimum = costPerHourIn(plan, bound, boundsKw[bound]);
      const error = startCost + slope * (boundsKw[bound] - boundsKw[from]) - optimum;
      if (error <= ROUNDING_PER_HOUR) continue;
      compression.worstCostErrorPerHour = Math.max(compression.worstCostErrorPerHour, error);
      compression.worstRelativeCostError = Math.max(
        compression.worstRelativeCostError,
        error / Math.abs(optimum),
      );
    }
    regions.add(toKw, slope, startCost - slope * boundsKw[from], { ...conditions[to], limits });
  });
  return { plan: regions.toPlan(curvesThrough(plan, offers, kept, regions.boundsKw)), compression };
}

/** Stretches each run as far as it can go. */
function keptBounds(plan: Plan, offers: DerOffer[], tolerance: number): number[] {
  const { boundsKw, conditions } = plan;
  const isMet = regionsMetInFull(plan);
  const earliestStart = earliestStarts(plan, offers);
  const kept = [0];
  let steepest = Infinity;
  for (let bound = 1; bound < boundsKw.length; bound++) {
    const from = kept[kept.length - 1];
    const startCost = costPerHourIn(plan, from + 1, boundsKw[from]);
    const slopeTo = (end: number, costPerHour: number): number =>
      (costPerHour - startCost) / (boundsKw[end] - boundsKw[from]);
    const cost = costPerHourIn(plan, bound, boundsKw[bound]);
    steepest = Math.min(steepest, slopeTo(bound, cost + tolerance * Math.abs(cost)));

    const next = bound + 1;
    const isAlike = isMet[bound] && isMet[next] && conditions[bound].committed === conditions[next].committed;
    const nextCost = costPerHourIn(plan, next, boundsKw[next]);
    // Where the cost passes through 0, no share of it is left to lose.
    const keepsSign = startCost * cost >= 0 && cost * nextCost >= 0;
    if (isAlike && keepsSign && earliestStart[next] <= from && slopeTo(next, nextCost) <= steepest) continue;
    kept.push(bound);
    steepest = Infinity;
  }
  return kept;
}

/**
 * For each region, the earliest bound at which a run through it may start. No DER may pass from one
 * side of its cost's kink to the other within a run, whose cost would then not be a straight line.
 */
function earliestStarts({ conditions, curves }: Plan, offers: DerOffer[]): Uint32Array {
  const { firstKnot, knotBound, knotKw } = curves;
  const earliestStart = new Uint32Array(conditions.length);
  offers.forEach(({ costlessKw, slopeBelowPerKwh, slopeAbovePerKwh }, der) => {
    if (slopeBelowPerKwh === slopeAbovePerKwh) return;
    let [lastSide, lastAside] = [0, 0];
    for (let knot = firstKnot[der]; knot < firstKnot[der + 1]; knot++) {
      const side = Math.sign(knotKw[knot] - costlessKw);
      if (side === 0) continue;
      const leaving = knotBound[knot - 1] + 1;
      if (side === -lastSide)
        earliestStart[leaving] = Math.max(earliestStart[leaving], knotBound[lastAside + 1]);
      [lastSide, lastAside] = [side, knot];
    }
  });
  return earliestStart;
}

/** Each knot gives way to the kept bounds around it. */
function curvesThrough(plan: Plan, offers: DerOffer[], kept: number[], keptKw: Float64Array): Curves {
  const { firstKnot, knotBound, knotKw } = plan.curves;
  const keptAtOrBelow = new Uint32Array(plan.boundsKw.length);
  kept.forEach((bound, k) => keptAtOrBelow.fill(k, bound, kept[k + 1]));
  const curves = new CurveBuilder(offers, keptKw);
  offers.forEach((_, der) => {
    const addAt = (k: number): void => curves.add(der, k, setpointKwIn(plan, kept[k], der, keptKw[k]));
    let reached = -1;
    for (let knot = firstKnot[der]; knot < firstKnot[der + 1]; knot++) {
      const below = keptAtOrBelow[knotBound[knot]];
      if (kept[below] === knotBound[knot]) {
        curves.add(der, (reached = below), knotKw[knot]);
        continue;
      }
      if (below > reached) addAt(below);
      const above = kept[below + 1];
      const isLastInRun = knot + 1 === firstKnot[der + 1] || knotBound[knot + 1] > above;
      reached = below;
      if (isLastInRun) addAt(++reached);
    }
  });
  return curves.finish();
}
