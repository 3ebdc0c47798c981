import { RowRises } from '../program/rowRises.js';
import type { Rows } from '../program/rows.js';
import { Leash } from './leash.js';
import type { Motion } from './motion.js';
import type { Sites } from './sites.js';

/** A rate below this share of the motion is rounding. */
const PIVOT_SHARE = 1e-10;
const STEPS_PER_LEASH = 48;

/**
 * The primal side: how far each row is from its bound.
 *
 * No coefficient exceeds 1, so no row moves further than the sites do in sum. While they stay on
 * their leash, only rows that were within its length of their bound need to be followed.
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
  private readonly leash = new Leash(STEPS_PER_LEASH);
  private readonly watched: Int32Array;
  private watchedCount = 0;
  private readonly rises: RowRises;
  /** These two follow `watched`. */
  private readonly slackKw: Float64Array;
  private readonly rate: Float64Array;

  constructor(rows: Rows, sites: Sites) {
    const count = rows.list.length;
    this.rows = rows;
    this.sites = sites;
    this.rises = new RowRises(rows, sites.outputKw.length);
    this.boundKw = new Float64Array(count).fill(Infinity);
    this.isBinding = new Uint8Array(count);
    this.valueKw = new Float64Array(count);
    this.watched = new Int32Array(count);
    this.slackKw = new Float64Array(count);
    this.rate = new Float64Array(count);
  }

  /** Every row's value, afresh. Bounds may be changed until the next ratio test. */
  measure(): Float64Array {
    this.rows.evaluate(this.sites.outputKw, this.valueKw);
    this.leash.snap();
    return this.valueKw;
  }

  /** The longest step, up to `longest`, that breaks no row. */
  ratioTest(motion: Motion, longest: number): number {
    if (this.leash.isSlack) this.refresh(0);
    for (;;) {
      const length = this.ratioTestAmongWatched(motion, longest);
      if (this.leash.allows(length * motion.speed)) return length;
      this.refresh(length * motion.speed);
    }
  }

  /** Follows the motion of the last ratio test. */
  advance(motion: Motion, length: number): void {
    const { slackKw, rate, watchedCount } = this;
    for (let i = 0; i < watchedCount; i++) slackKw[i] -= length * rate[i];
    this.leash.move(length * motion.speed);
  }

  private ratioTestAmongWatched({ sites, rates, count, speed }: Motion, longest: number): number {
    const { watched, watchedCount, slackKw, rate, isBinding } = this;
    this.rises.read(sites, rates, count, watched, watchedCount, rate);

    const smallestRate = PIVOT_SHARE * speed;
    let blocking = -1;
    for (let i = 0; i < watchedCount; i++) {
      const sum = rate[i];
      if (slackKw[i] > longest * sum || sum <= smallestRate || isBinding[watched[i]]) continue;
      const length = Math.max(0, slackKw[i]) / sum;
      if (length < longest || (blocking >= 0 && sum > rate[blocking])) {
        longest = length;
        blocking = i;
      }
    }
    this.blockingRow = blocking < 0 ? -1 : watched[blocking];
    return longest;
  }

  private refresh(nextTravelKw: number): void {
    const { valueKw, boundKw, watched, slackKw } = this;
    const radiusKw = this.leash.wantedLength(Math.max(nextTravelKw, 1e-3));
    this.leash.renew(radiusKw);
    this.rows.evaluate(this.sites.outputKw, valueKw);
    let count = 0;
    for (let row = 0; row < valueKw.length; row++) {
      if (!(boundKw[row] - valueKw[row] <= radiusKw)) continue;
      slackKw[count] = boundKw[row] - valueKw[row];
      watched[count++] = row;
    }
    this.watchedCount = count;
  }
}
