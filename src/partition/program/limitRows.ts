import type { DerOffer } from '../../dispatch/derOffers.js';
import { linearFlow, type Flow } from '../../grid/linearFlow.js';
import {
  EXPORT_RATING,
  IMPORT_RATING,
  LIMITS_PER_NODE,
  MAX_VOLTAGE,
  MIN_VOLTAGE,
  netLoads,
  ratingOf,
  type Face,
  type LinearLimits,
} from '../network/linearLimits.js';
import type { MeritOrder } from './meritOrder.js';
import type { Row } from './rows.js';
import { siteReach } from './siteReach.js';

/** An excess of this share of a bound is rounding. */
const NEGLIGIBLE_EXCESS = 1e-11;

/** The rows that can bind. Most cannot, wherever the DERs stand, and are left out. */
export function limitRows(limits: LinearLimits, offers: DerOffer[], merit: MeritOrder): Row[] {
  const { feeder, polygon, bound, perOutputKw, anchor } = limits;
  const floor = linearFlow(feeder, netLoads(limits.loads, offers, merit.floorKw));
  const reach = siteReach(feeder, merit);
  const totalWidthKw = merit.widthKw.reduce((sumKw, kw) => sumKw + kw, 0);
  const rows: Row[] = [];

  const addIfBreakable = (
    limit: number,
    node: number,
    perKw: number,
    perKvar: number,
    perLevel: number,
  ): void => {
    const tilt = perOutputKw[limit];
    const valueAt = (flow: Flow, outputKw: number): number =>
      perKw * flow.flowKw[node] +
      perKvar * flow.flowKvar[node] +
      perLevel * flow.level[node] +
      tilt * outputKw;
    const eased = anchor ? Math.max(bound[limit], valueAt(anchor.flow, anchor.outputKw)) : bound[limit];
    const headroom = eased - valueAt(floor, merit.floorOutputKw);
    const { fallKw, fallKvar, riseKvar, levelRise, levelFall, kvarPerKw, levelPerKw } = reach[node];
    const largestRise =
      Math.max(0, -perKw * fallKw) +
      Math.max(-perKvar * fallKvar, perKvar * riseKvar) +
      Math.max(perLevel * levelRise, -perLevel * levelFall) +
      Math.max(0, tilt * totalWidthKw);
    if (largestRise <= headroom + NEGLIGIBLE_EXCESS * Math.abs(eased)) return;
    const scale =
      Math.abs(perKw) + Math.abs(perKvar) * kvarPerKw + Math.abs(perLevel) * levelPerKw + Math.abs(tilt) ||
      1e-9;
    rows.push({
      limit,
      node,
      perFlowKw: perKw / scale,
      perFlowKvar: perKvar / scale,
      perLevel: perLevel / scale,
      perOutputKw: tilt / scale,
      headroomKw: headroom / scale,
    });
  };

  feeder.nodes.forEach(({ line, gain }, node) => {
    if (!line) return;
    const first = node * LIMITS_PER_NODE;
    addIfBreakable(first + MIN_VOLTAGE, node, 0, 0, -gain);
    addIfBreakable(first + MAX_VOLTAGE, node, 0, 0, gain);

    const lowKvar = floor.flowKvar[node] - reach[node].fallKvar;
    const highKvar = floor.flowKvar[node] + reach[node].riseKvar;
    const largestKw = Math.max(floor.flowKw[node], reach[node].fallKw - floor.flowKw[node]);
    const largestKva = Math.sqrt(largestKw ** 2 + Math.max(highKvar, -lowKvar) ** 2);
    const smallerRatingKva = Math.min(bound[first + IMPORT_RATING], bound[first + EXPORT_RATING]);
    const isTilted = perOutputKw[first + IMPORT_RATING] !== 0 || perOutputKw[first + EXPORT_RATING] !== 0;
    if (!isTilted && largestKva <= smallerRatingKva * polygon.faceRadius) return;

    // A line's reactive flow varies little, and only the faces that it can reach shape what is allowed.
    const isEased =
      anchor &&
      Math.hypot(anchor.flow.flowKw[node], anchor.flow.flowKvar[node]) >
        smallerRatingKva * polygon.faceRadius;
    const needsAllFaces = isTilted || isEased || Math.max(highKvar, -lowKvar) > 0.99 * smallerRatingKva;
    const isReached = (face: Face, ratingKva: number): boolean =>
      face.lowKvar * ratingKva <= highKvar && face.highKvar * ratingKva >= lowKvar;
    for (const face of polygon.faces) {
      const limit = first + ratingOf(face);
      if (needsAllFaces || isReached(face, bound[limit]))
        addIfBreakable(limit, node, face.perKw, face.perKvar, 0);
    }
  });
  return rows;
}
