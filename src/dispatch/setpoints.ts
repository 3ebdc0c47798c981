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

/** The first of the knots `from` up to `to` that lies at or above a region's upper end. */
function knotAbove(knotBound: Uint32Array, from: number, to: number, region: number): number {
  while (from < to) {
    const middle = (from + to) >>> 1;
    if (knotBound[middle] < region) from = middle + 1;
    else to = middle;
  }
  return from;
}

/** One DER's setpoint at an instruction in, or on the edge of, the given region. */
export function setpointKwIn(
  { boundsKw, curves }: SetpointMap,
  region: number,
  der: number,
  instructionKw: number,
): number {
  const { firstKnot, knotBound, knotKw } = curves;
  const first = firstKnot[der];
  const last = firstKnot[der + 1] - 1;
  if (region <= knotBound[first]) return knotKw[first];
  if (region > knotBound[last]) return knotKw[last];
  const above = knotAbove(knotBound, first + 1, last, region);
  const fromKw = knotKw[above - 1];
  const toKw = knotKw[above];
  if (fromKw === toKw) return fromKw;
  const startKw = boundsKw[knotBound[above - 1]];
  return fromKw + (toKw - fromKw) * ((instructionKw - startKw) / (boundsKw[knotBound[above]] - startKw));
}

/** Every DER's setpoint, in the fleet's order. */
export function setpointsAt(strategy: SetpointMap, instructionKw: number): number[] {
  const region = regionIndexAt(strategy, instructionKw);
  const setpointsKw = new Array<number>(strategy.curves.firstKnot.length - 1);
  for (let der = 0; der < setpointsKw.length; der++)
    setpointsKw[der] = setpointKwIn(strategy, region, der, instructionKw);
  return setpointsKw;
}

/** On the region, the DER's setpoint is `slope · instruction + interceptKw`. */
export function affineSetpoint(
  { boundsKw, curves }: SetpointMap,
  region: number,
  der: number,
): AffineSetpoint {
  const { firstKnot, knotBound, knotKw } = curves;
  const above = knotAbove(knotBound, firstKnot[der], firstKnot[der + 1], region);
  if (above === firstKnot[der]) return { slope: 0, interceptKw: knotKw[above] };
  if (above === firstKnot[der + 1]) return { slope: 0, interceptKw: knotKw[above - 1] };
  const startKw = boundsKw[knotBound[above - 1]];
  const slope = (knotKw[above] - knotKw[above - 1]) / (boundsKw[knotBound[above]] - startKw);
  return { slope, interceptKw: knotKw[above - 1] - slope * startKw };
}
