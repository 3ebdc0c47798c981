import type { Rows } from '../program/rows.js';
import type { Motion } from './motion.js';
import type { Sites } from './sites.js';

/** A rate below this share of the motion is rounding. */
const PIVOT_SHARE = 1e-10;
/** How many typical steps the watch list is meant to last. */
const STEPS_PER_REFRESH = 24;

/**
 * The primal side: how far each row is from its bound.
 *
 * No coefficient exceeds 1, so no row moves further than the sites do in sum. Only rows within
 * `radiusKw` of their bound are followed, until the sites have travelled that far.
 */
export class Slacks {
  /** Infinite for a row that is not being held. */
  readonly boundKw: Float64Array;
  readonly isBinding: Uint8Array;
  /** The row that `ratioTest` ran into, if any. */
  blockingRow = -1;
  private readonly rows: Rows;
  private readonly sites: Sites;
  private readonly valueKw: Float64Array;
  private readonly watched: number[] = [];
  private readonly coefficients: Float64Array[] = [];
  private readonly slackKw: Float64Array;
  private readonly rate: Float64Array;
  private radiusKw = 0;
  private travelKw = 0;
  private stepsSinceRefresh = 0;

  constructor(rows: Rows, sites: Sites) {
    const count = rows.list.length;
    this.rows = rows;
    this.sites = sites;
    this.boundKw = new Float64Array(count).fill(Infinity);
    this.isBinding = new Uint8Array(count);
    this.valueKw = new Float64Array(count);
    this.slackKw = new Float64Array(count);
    this.rate = new Float64Array(count);
  }

  /** Every row's value, afresh. Bounds may be changed until the next ratio test. */
  measure(): Float64Array {
    this.rows.evaluate(this.sites.outputKw, this.valueKw);
    this.radiusKw = -1;
    return this.valueKw;
  }

  /** The longest step, up to `longest`, that breaks no row. */
  ratioTest(motion: Motion, longest: number): number {
    if (this.stepsSinceRefresh >= 2 * STEPS_PER_REFRESH) this.refresh(0);
    for (;;) {
      const length = this.ratioTestAmongWatched(motion, longest);
      if (this.travelKw + length * motion.speed <= this.radiusKw) return length;
      this.refresh(length * motion.speed);
    }
  }

  /** Follows the motion of the last ratio test. */
  advance(motion: Motion, length: number): void {
    const { slackKw, rate } = this;
    for (let i = 0; i < this.watched.length; i++) slackKw[i] -= length * rate[i];
    this.travelKw += length * motion.speed;
    this.stepsSinceRefresh++;
  }

  private ratioTestAmongWatched({ sites, rates, count, speed }: Motion, longest: number): number {
    const { watched, coefficients, slackKw, rate, isBinding } = this;
    const smallestRate = PIVOT_SHARE * speed;
    let blocking = -1;
    for (let i = 0; i < watched.length; i++) {
      const bySite = coefficients[i];
      let sum = 0;
      for (let k = 0; k < count; k++) sum += rates[k] * bySite[sites[k]];
      rate[i] = sum;
      if (sum <= smallestRate || slackKw[i] > longest * sum || isBinding[watched[i]]) continue;
      const length = Math.max(0, slackKw[i]) / sum;
      if (length < longest || (blocking >= 0 && sum > rate[blocking])) [longest, blocking] = [length, i];
    }
    this.blockingRow = blocking < 0 ? -1 : watched[blocking];
    return longest;
  }

  private refresh(nextTravelKw: number): void {
    const { valueKw, boundKw, watched, coefficients, slackKw } = this;
    const typicalKw = this.stepsSinceRefresh > 0 ? this.travelKw / this.stepsSinceRefresh : 0;
    const radiusKw = Math.max(STEPS_PER_REFRESH * typicalKw, 2 * nextTravelKw, 1e-3);
    this.rows.evaluate(this.sites.outputKw, valueKw);
    watched.length = coefficients.length = 0;
    for (let row = 0; row < valueKw.length; row++) {
      if (!(boundKw[row] - valueKw[row] <= radiusKw)) continue;
      slackKw[watched.length] = boundKw[row] - valueKw[row];
      watched.push(row);
      coefficients.push(this.rows.coefficients(row));
    }
    this.radiusKw = radiusKw;
    this.travelKw = this.stepsSinceRefresh = 0;
  }
}
