import type { Feeder } from '../../grid/feeder.js';
import { IMPORT_RATING, LIMITS_PER_NODE, statedBounds } from '../network/linearLimits.js';

/**
 * Distances from a limit are counted in *ticks*: 1e-4 pu of a voltage, or 0.1% of a rating. One tick
 * is the most by which `AC_SAFE` promises to exceed a limit anywhere.
 */
const [TICK_PU, TICK_SHARE] = [1e-4, 1e-3];

/** The real limits that the AC power flow is held to, by limit number. */
export interface AcLimits {
  bound: Float64Array;
  tick: Float64Array;
  /** The excess that a sample may show. */
  tolerance: Float64Array;
  /** The distance that is aimed for, which covers the instructions between samples. */
  buffer: Float64Array;
}

/** The stated limits, or where `baseline` breaks one, its measure. */
export function acLimitsOf(feeder: Feeder, baseline?: Float64Array): AcLimits {
  const bound = statedBounds(feeder);
  const [tick, tolerance, buffer] = [bound.slice(), bound.slice(), bound.slice()];
  for (let limit = 0; limit < bound.length; limit++) {
    tick[limit] = isRating(limit)
      ? TICK_SHARE * bound[limit]
      : 2 * TICK_PU * Math.sqrt(Math.abs(bound[limit]));
    // The baseline lies on a relaxed limit, and a buffer would shut it out.
    const isRelaxed = baseline !== undefined && baseline[limit] > bound[limit];
    if (isRelaxed) bound[limit] = baseline[limit];
    tolerance[limit] = tick[limit] * (isRelaxed ? 0.5 : 1e-5);
    buffer[limit] = tick[limit] * (isRelaxed ? -0.25 : 0.5);
  }
  return { bound, tick, tolerance, buffer };
}

export function isRating(limit: number): boolean {
  return limit % LIMITS_PER_NODE >= IMPORT_RATING;
}
