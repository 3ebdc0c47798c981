import type { DerOffer } from '../../dispatch/derOffers.js';
import type { LinearLimits } from '../network/linearLimits.js';
import type { Plan } from '../plan/plan.js';
import { mapKnots, sumCurves } from '../plan/sumCurves.js';
import type { AcLimits } from './acLimits.js';
import type { AcMeter } from './acMeter.js';
import { samplePoints } from './samplePoints.js';

/** How much a gap is taken to change with its measure. The loss share of real feeders is well below. */
const GAP_PER_MEASURE = 0.25;

/** What the AC power flow showed at one point of a plan. */
export interface Sample {
  region: number;
  instructionKw: number;
  outputKw: number;
  /** By limit: how far inside the real bound the linear one must lie, judging from here. */
  backoff: Float64Array;
  /** Over all limits, in ticks beyond the tolerance. It is negative where all hold. */
  worstExcess: number;
}

export interface Reading {
  outputKw: number;
  ac: Float64Array;
  linear: Float64Array;
}

export interface Scan {
  samples: Sample[];
  /** At the lowest and at the highest output. */
  ends: Reading[];
}

/** Runs the AC power flow along a plan that was made within `limits`. Nothing comes back if one diverges. */
export function scanPlan(
  plan: Plan,
  offers: DerOffer[],
  limits: LinearLimits,
  real: AcLimits,
  meter: AcMeter,
): Scan | undefined {
  const nodeCount = limits.feeder.nodes.length;
  const limitCount = real.bound.length;
  const points = samplePoints(plan, offers, limits.feeder);
  const byNode = { count: nodeCount, of: offers.map((offer) => offer.node) };
  const givenKw = sumCurves(plan, points, plan.curves.knotKw, byNode);
  const givenKvar = sumCurves(
    plan,
    points,
    mapKnots(plan, (der, kw) => kw * offers[der].kvarPerKw),
    byNode,
  );
  const backoffs = new Float64Array(points.kw.length * limitCount);
  const { ac, linear } = meter;
  const scan: Scan = { samples: [], ends: [] };

  for (let point = 0; point < points.kw.length; point++) {
    if (!meter.read(givenKw, givenKvar, point * nodeCount)) return undefined;
    let outputKw = 0;
    for (let node = 0; node < nodeCount; node++) outputKw += givenKw[point * nodeCount + node];

    const backoff = backoffs.subarray(point * limitCount, (point + 1) * limitCount);
    let worstExcess = -Infinity;
    for (let limit = 0; limit < limitCount; limit++) {
      const realRoom = real.bound[limit] - ac[limit];
      if (realRoom === Infinity) continue;
      const linearRoom = limits.bound[limit] - limits.perOutputKw[limit] * outputKw - linear[limit];
      const room = realRoom < linearRoom ? realRoom : linearRoom;
      backoff[limit] =
        ac[limit] - linear[limit] + real.buffer[limit] - (room > 0 ? GAP_PER_MEASURE * room : 0);
      const excess = -realRoom - real.tolerance[limit];
      if (excess > worstExcess * real.tick[limit]) worstExcess = excess / real.tick[limit];
    }
    scan.samples.push({
      region: points.region[point],
      instructionKw: points.kw[point],
      outputKw,
      backoff,
      worstExcess,
    });
    for (const end of [0, points.kw.length - 1])
      if (point === end) scan.ends.push({ outputKw, ac: ac.slice(), linear: linear.slice() });
  }
  return scan;
}
