import { INNER_POLYGON, type LinearLimits } from '../network/linearLimits.js';
import type { Grid } from '../problem.js';
import { isRating, type AcLimits } from './acLimits.js';
import type { Reading, Sample } from './scanPlan.js';

/** The distance from the real limit that a loose end is brought to. */
const [VOLTAGE_AIM_TICKS, RATING_AIM_TICKS] = [10, 6];
/** A backoff may change by this much over the whole range. More would be chasing a steep last region. */
const STEEPEST_TICKS = 400;

/** What the linear limits are fitted to. */
export interface Evidence {
  samples: Pick<Sample, 'outputKw' | 'backoff'>[];
  /** Ends of the range at which no real limit is close. */
  looseEnds: Reading[];
  /** A state that should stay allowed. */
  anchor?: Reading;
}

/** A backoff at one output. */
interface Mark {
  outputKw: number;
  backoff: number;
}

/**
 * Backs each limit off by the most that any sample asks for. Where that would give away too much at an
 * end of the range, or shut the anchor out, the backoff becomes a straight line in the output instead.
 */
export function fitLimits(
  grid: Grid,
  real: AcLimits,
  { samples, looseEnds, anchor }: Evidence,
): LinearLimits {
  const bound = real.bound.slice();
  const perOutputKw = new Float64Array(bound.length);
  const flat = new Float64Array(bound.length);
  for (const { backoff } of samples) {
    for (let limit = 0; limit < flat.length; limit++)
      if (backoff[limit] > flat[limit]) flat[limit] = backoff[limit];
  }

  for (let limit = 0; limit < bound.length; limit++) {
    if (bound[limit] === Infinity) continue;
    const wishes: Mark[] = [];
    if (anchor && flat[limit] > bound[limit] - anchor.linear[limit]) {
      wishes.push({ outputKw: anchor.outputKw, backoff: bound[limit] - anchor.linear[limit] });
    }
    for (const { outputKw, ac, linear } of looseEnds) {
      const gap = ac[limit] - linear[limit];
      const backoff = gap + real.tick[limit] * (isRating(limit) ? RATING_AIM_TICKS : VOLTAGE_AIM_TICKS);
      const mayBindThere = bound[limit] - ac[limit] < 3 * (flat[limit] - gap);
      if (flat[limit] > backoff && mayBindThere) wishes.push({ outputKw, backoff });
    }
    if (wishes.length === 0) {
      bound[limit] -= flat[limit];
      continue;
    }
    const needs = samples.map(({ outputKw, backoff }) => ({ outputKw, backoff: backoff[limit] }));
    const { slope, atZero } = lineAbove(needs, wishes, STEEPEST_TICKS * real.tick[limit]);
    bound[limit] -= atZero;
    perOutputKw[limit] = slope;
  }
  return { ...grid, polygon: INNER_POLYGON, bound, perOutputKw };
}

/** The flattest line that lies above all needs and through the wishes, or as near to the wishes as it can. */
function lineAbove(needs: Mark[], wishes: Mark[], largestRise: number): { slope: number; atZero: number } {
  const [wish] = wishes;
  let [least, most, spanKw] = [-Infinity, Infinity, 0];
  const keep = (side: 1 | -1, { outputKw, backoff }: Mark): void => {
    const distanceKw = outputKw - wish.outputKw;
    spanKw = Math.max(spanKw, Math.abs(distanceKw));
    if (Math.abs(distanceKw) < 1e-6) return;
    const slope = (backoff - wish.backoff) / distanceKw;
    if (side * distanceKw > 0) least = Math.max(least, slope);
    else most = Math.min(most, slope);
  };
  needs.forEach((need) => keep(1, need));
  const [leastSafe, mostSafe] = [least, most];
  wishes.forEach((other) => keep(-1, other));
  if (least > most) [least, most] = [leastSafe, mostSafe];

  const steepest = largestRise / (spanKw || Infinity);
  const slope =
    least > most ? 0 : Math.max(-steepest, Math.min(steepest, Math.max(least, Math.min(most, 0))));
  const atZero = [wish, ...needs].reduce(
    (highest, mark) => Math.max(highest, mark.backoff - slope * mark.outputKw),
    -Infinity,
  );
  return { slope, atZero };
}
