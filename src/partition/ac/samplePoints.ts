import type { DerOffer } from '../../dispatch/derOffers.js';
import { NO_PARENT, type Feeder } from '../../grid/feeder.js';
import type { Plan } from '../plan/plan.js';
import { sumCurves, type Points } from '../plan/sumCurves.js';

const [FEWEST_INTERVALS, MOST_INTERVALS] = [48, 256];
/** A region that holds more than this share of the travel is sampled inside too. */
const LONGEST_SHARE = 1 / 6;

/**
 * Where to run the AC power flow: at both ends, on both sides of each jump, where a limit starts to
 * bind, and at enough bounds that the DERs travel little in between. For most plans that is all bounds.
 */
export function samplePoints(plan: Plan, offers: DerOffer[], feeder: Feeder): Points {
  const { boundsKw, conditions } = plan;
  if (boundsKw.length === 0) return { region: Int32Array.of(0), kw: Float64Array.of(0) };
  const travel = travelUpToBounds(plan, offers, feeder);
  const total = travel[boundsKw.length - 1];
  const intervals = Math.max(
    FEWEST_INTERVALS,
    Math.min(MOST_INTERVALS, (12 * boundsKw.length) / feeder.nodes.length),
  );
  const points = { region: [] as number[], kw: [] as number[] };
  const add = (region: number, kw: number): void => {
    points.region.push(region);
    points.kw.push(kw);
  };

  let spacedFrom = 0;
  const seenLimits = new Set<number>();
  for (let bound = 0; bound < boundsKw.length; bound++) {
    const parts = bound > 0 ? Math.ceil((travel[bound] - travel[bound - 1]) / (LONGEST_SHARE * total)) : 0;
    for (let part = 1; part < parts; part++)
      add(bound, boundsKw[bound - 1] + ((boundsKw[bound] - boundsKw[bound - 1]) * part) / parts);

    const [below, above] = [conditions[bound], conditions[bound + 1]];
    const jumps = below.committed !== above.committed;
    const isDue =
      bound === 0 || bound + 1 === boundsKw.length || travel[bound + 1] - spacedFrom > total / intervals;
    if (isDue) {
      spacedFrom = travel[bound];
      seenLimits.clear();
    }
    const seenBefore = seenLimits.size;
    if (isDue || above !== below) for (const limit of above.limits) seenLimits.add(limit);
    if (isDue || jumps || seenLimits.size > seenBefore) add(bound, boundsKw[bound]);
    if (jumps) add(bound + 1, boundsKw[bound]);
  }
  return { region: new Int32Array(points.region), kw: new Float64Array(points.kw) };
}

/** How far the DERs have moved in sum, each weighted by the impedance above it, since that causes the losses. */
function travelUpToBounds(
  plan: Plan,
  offers: DerOffer[],
  { parent, resistance, reactance }: Feeder,
): Float64Array {
  const impedance = new Float64Array(parent.length);
  parent.forEach((above, node) => {
    if (above !== NO_PARENT)
      impedance[node] = impedance[above] + Math.abs(resistance[node]) + Math.abs(reactance[node]);
  });
  const { firstKnot, knotKw } = plan.curves;
  const travelled = new Float64Array(knotKw.length);
  offers.forEach(({ node }, der) => {
    for (let knot = firstKnot[der] + 1; knot < firstKnot[der + 1]; knot++) {
      travelled[knot] = travelled[knot - 1] + impedance[node] * Math.abs(knotKw[knot] - knotKw[knot - 1]);
    }
  });
  const region = new Int32Array(plan.boundsKw.length).map((_, bound) => bound);
  return sumCurves(plan, { region, kw: plan.boundsKw }, travelled);
}
