import type { DerOffer } from '../../dispatch/derOffers.js';
import type { Feeder, NodeLoads } from '../../grid/feeder.js';
import { linearFlow, type Flow } from '../../grid/linearFlow.js';
import type { Limit, LimitViolation } from '../../grid/network.js';
import type { Grid } from '../problem.js';

/**
 * Each node has four limits, each an upper bound on one *measure*: minus its squared voltage, its
 * squared voltage, and its line's kVA while power flows down and while it flows up.
 */
export const [MIN_VOLTAGE, MAX_VOLTAGE, IMPORT_RATING, EXPORT_RATING] = [0, 1, 2, 3];
export const LIMITS_PER_NODE = 4;

/** A regular polygon that stands in for the circle of a rating. */
export interface Polygon {
  faces: Face[];
  /** The distance to its faces, for a rating of 1. */
  faceRadius: number;
}

export interface Face {
  perKw: number;
  perKvar: number;
  /** The reactive flows that it spans, for a rating of 1. */
  lowKvar: number;
  highKvar: number;
}

/** The network's limits in LinDistFlow's terms: `measure + perOutputKw · output ≤ bound`, by limit number. */
export interface LinearLimits extends Grid {
  polygon: Polygon;
  bound: Float64Array;
  perOutputKw: Float64Array;
  /** A state that must stay allowed: whatever it exceeds is eased as far as that. */
  anchor?: Anchor;
}

export interface Anchor {
  setpointsKw: number[];
  outputKw: number;
  flow: Flow;
}

function regularPolygon(faceCount: number, cornerRadius: number, firstFaceAngle: number): Polygon {
  const half = Math.PI / faceCount;
  const faceRadius = cornerRadius * Math.cos(half);
  const withoutNoise = (value: number): number => (Math.abs(value) < 1e-12 ? 0 : value);
  const faces = Array.from({ length: faceCount }, (_, face) => {
    const angle = firstFaceAngle + 2 * half * face;
    const endsKvar = [angle - half, angle + half].map((corner) => cornerRadius * Math.sin(corner));
    return {
      perKw: withoutNoise(Math.cos(angle)) / faceRadius,
      perKvar: withoutNoise(Math.sin(angle)) / faceRadius,
      lowKvar: Math.min(...endsKvar),
      highKvar: Math.max(...endsKvar),
    };
  });
  return { faces, faceRadius };
}

/** |P|, |Q| ≤ S and |P ± Q| ≤ √2·S. Its corners lie 8% outside the circle. */
export const OUTER_OCTAGON = regularPolygon(8, 1 / Math.cos(Math.PI / 8), 0);

/** Inside the circle, and never by more than 0.22%. */
export const INNER_POLYGON = regularPolygon(48, 1, Math.PI / 48);

/** The limits as the network states them. A slack bus has none. */
export function statedBounds({ nodes }: Feeder): Float64Array {
  const bound = new Float64Array(nodes.length * LIMITS_PER_NODE).fill(Infinity);
  nodes.forEach(({ line, minVoltagePu, maxVoltagePu, ratingKva }, node) => {
    if (!line) return;
    const first = node * LIMITS_PER_NODE;
    bound[first + MIN_VOLTAGE] = -(minVoltagePu ** 2);
    bound[first + MAX_VOLTAGE] = maxVoltagePu ** 2;
    bound[first + IMPORT_RATING] = bound[first + EXPORT_RATING] = ratingKva;
  });
  return bound;
}

export function limitOf({ nodes }: Feeder, limit: number): Limit {
  const { name, line } = nodes[Math.floor(limit / LIMITS_PER_NODE)];
  const which = limit % LIMITS_PER_NODE;
  if (which >= IMPORT_RATING) return { kind: 'LINE_RATING', name: line!.name };
  return { kind: which === MIN_VOLTAGE ? 'MIN_VOLTAGE' : 'MAX_VOLTAGE', name };
}

/** What is left of the loads when the DERs hold the given setpoints. */
export function netLoads(loads: NodeLoads, offers: DerOffer[], setpointsKw: ArrayLike<number>): NodeLoads {
  const net = { kw: loads.kw.slice(), kvar: loads.kvar.slice() };
  offers.forEach(({ node, kvarPerKw }, der) => {
    net.kw[node] -= setpointsKw[der];
    net.kvar[node] -= setpointsKw[der] * kvarPerKw;
  });
  return net;
}

export function anchorAt({ feeder, loads }: Grid, offers: DerOffer[], setpointsKw: number[]): Anchor {
  const outputKw = setpointsKw.reduce((sumKw, kw) => sumKw + kw, 0);
  return { setpointsKw, outputKw, flow: linearFlow(feeder, netLoads(loads, offers, setpointsKw)) };
}

/** Each limit's measure in a linear flow. A line's kVA is the rating whose polygon the flow lies on. */
export function linearMeasures(
  { nodes }: Feeder,
  { level, flowKw, flowKvar }: Flow,
  { faces }: Polygon,
): Float64Array {
  const measures = new Float64Array(nodes.length * LIMITS_PER_NODE);
  nodes.forEach(({ gain }, node) => {
    const first = node * LIMITS_PER_NODE;
    measures[first + MIN_VOLTAGE] = -gain * level[node];
    measures[first + MAX_VOLTAGE] = gain * level[node];
    for (const face of faces) {
      const limit = first + ratingOf(face);
      measures[limit] = Math.max(measures[limit], face.perKw * flowKw[node] + face.perKvar * flowKvar[node]);
    }
  });
  return measures;
}

/** The limit that a face belongs to. */
export function ratingOf(face: Face): number {
  return face.perKw >= 0 ? IMPORT_RATING : EXPORT_RATING;
}

/** The stated limits that some measures exceed, in pu and kVA. */
export function brokenLimits(feeder: Feeder, measures: Float64Array): LimitViolation[] {
  const broken: LimitViolation[] = [];
  const bounds = statedBounds(feeder);
  bounds.forEach((bound, limit) => {
    const which = limit % LIMITS_PER_NODE;
    if (which === EXPORT_RATING) return;
    const isRating = which === IMPORT_RATING;
    const measure = isRating ? Math.max(measures[limit], measures[limit + 1]) : measures[limit];
    if (measure <= bound + 1e-10 * Math.abs(bound)) return;
    const { minVoltagePu, maxVoltagePu } = feeder.nodes[Math.floor(limit / LIMITS_PER_NODE)];
    const figures = isRating
      ? { limit: bound, value: measure }
      : which === MIN_VOLTAGE
        ? { limit: minVoltagePu, value: Math.sqrt(Math.max(0, -measure)) }
        : { limit: maxVoltagePu, value: Math.sqrt(measure) };
    broken.push({ ...limitOf(feeder, limit), ...figures });
  });
  return broken;
}
