import type { Strategy } from './strategy.js';

/** The part of a strategy that says where the DERs stand. */
export type SetpointMap = Pick<Strategy, 'boundsKw' | 'curves'>;

export interface AffineSetpoint {
  slope: number;
  interceptKw: number;
}

/** The region that holds an instruction. A bound belongs to the region above it. */
export function regionIndexAt({ boundsKw }: Pick<Strategy, 'boundsKw'>, instructionKw: number): number {
  if (!Number.isFinite(instructionKw))
    throw new RangeError(`An instruction must be a finite number, not ${instructionKw}.`);
  let low = 0;
  for (let high = boundsKw.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (boundsKw[middle] <= instructionKw) low = middle + 1;
    else high = middle;
  }
  return low;
}

/**
 * The last of a DER's knots, `first` to `last`, that lies below a region, given that `first` does and
 * `last` does not. Here and below, sign bits stand in for branches, which a processor cannot foresee.
 */
function knotBelow(knotBound: Uint32Array, first: number, last: number, region: number): number {
  for (let span = last - first; span > 1;) {
    const half = span >>> 1;
    first += half & ((knotBound[first + half] - region) >> 31);
    span -= half;
  }
  return first;
}

function curveAt(
  boundsKw: Float64Array,
  knotBound: Uint32Array,
  knotKw: Float64Array,
  first: number,
  last: number,
  region: number,
  instructionKw: number,
): number {
  const isPastFirst = (knotBound[first] - region) >>> 31;
  const isPastLast = (knotBound[last] - region) >>> 31;
  if (isPastFirst === isPastLast) return knotKw[first + isPastLast * (last - first)];
  const below = knotBelow(knotBound, first, last, region);
  const startKw = boundsKw[knotBound[below]];
  const share = (instructionKw - startKw) / (boundsKw[knotBound[below + 1]] - startKw);
  return knotKw[below] + (knotKw[below + 1] - knotKw[below]) * share;
}

/** One DER's setpoint at an instruction in, or on the edge of, the given region. */
export function setpointKwIn(
  { boundsKw, curves }: SetpointMap,
  region: number,
  der: number,
  instructionKw: number,
): number {
  const { firstKnot, knotBound, knotKw } = curves;
  return curveAt(boundsKw, knotBound, knotKw, firstKnot[der], firstKnot[der + 1] - 1, region, instructionKw);
}

/** Every DER's setpoint, in the fleet's order. */
export function setpointsAt({ boundsKw, curves }: SetpointMap, instructionKw: number): number[] {
  const { firstKnot, knotBound, knotKw } = curves;
  const region = regionIndexAt({ boundsKw }, instructionKw);
  const setpointsKw = new Array<number>(firstKnot.length - 1);
  for (let der = 0; der < setpointsKw.length; der++)
    setpointsKw[der] = curveAt(
      boundsKw,
      knotBound,
      knotKw,
      firstKnot[der],
      firstKnot[der + 1] - 1,
      region,
      instructionKw,
    );
  return setpointsKw;
}

/** On the region, the DER's setpoint is `slope · instruction + interceptKw`. */
export function affineSetpoint(
  { boundsKw, curves }: SetpointMap,
  region: number,
  der: number,
): AffineSetpoint {
  const { firstKnot, knotBound, knotKw } = curves;
  const [first, last] = [firstKnot[der], firstKnot[der + 1] - 1];
  if (region <= knotBound[first]) return { slope: 0, interceptKw: knotKw[first] };
  if (region > knotBound[last]) return { slope: 0, interceptKw: knotKw[last] };
  const below = knotBelow(knotBound, first, last, region);
  const startKw = boundsKw[knotBound[below]];
  const slope = (knotKw[below + 1] - knotKw[below]) / (boundsKw[knotBound[below + 1]] - startKw);
  return { slope, interceptKw: knotKw[below] - slope * startKw };
}
