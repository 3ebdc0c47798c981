import { Combination } from '../program/combination.js';
import { BALANCE_ROW, type Rows } from '../program/rows.js';
import { SLACK, type Basis } from './basis.js';
import { PriceWatch } from './priceWatch.js';
import { DOWN, UP, type Side, type Sites } from './sites.js';

/** Prices that differ by less than this share are equal. */
const TIE_SHARE = 1e-11;
/** A rate below this share of its ray is rounding. */
export const PIVOT_SHARE = 1e-9;

/** A move of this many times the prices costs digits. */
const LONG_MOVE = 1e3;

/** A variable that may enter the basis: a resting site's block, or the slack of a binding row. */
export type Candidate = { site: number; side: Side } | { slot: number };

export interface DualStep {
  /** Infinite where nothing limits it. */
  length: number;
  /** All that reach their price at that length, each with its own speed and exact length. */
  entering: { candidate: Candidate; rate: number; length: number }[];
}

/** The dual side: each binding row's multiplier, and the price that they add up to at each site. */
export class Prices {
  /** By row. */
  readonly multiplier: Float64Array;
  readonly watch: PriceWatch;
  private basePrice: number;
  private readonly sites: Sites;
  private readonly basis: Basis;
  /** By site, and up to date only for those that are watched. */
  private readonly price: Float64Array;
  private readonly rate: Float64Array;
  private readonly priceRates = new Combination();
  /** Sites that are indifferent to one of their blocks, which all open ones are. */
  private readonly tied: Int32Array;
  private tiedCount = 0;
  /** Places in the watch list that the ratio test is still considering. */
  private readonly near: Int32Array;
  private tolerance = 0;
  private longestMove = 0;

  constructor(rows: Rows, sites: Sites, basis: Basis, basePrice: number) {
    const siteCount = sites.outputKw.length;
    this.sites = sites;
    this.basis = basis;
    this.basePrice = basePrice;
    this.multiplier = new Float64Array(rows.list.length);
    this.watch = new PriceWatch(rows, sites, basis);
    this.price = new Float64Array(siteCount);
    this.rate = new Float64Array(siteCount);
    this.tied = new Int32Array(siteCount);
    this.near = new Int32Array(siteCount);
    this.refresh();
  }

  /** The price of one more kW of output. */
  get marginalCostPerKwh(): number {
    return this.basePrice + this.multiplier[BALANCE_ROW];
  }

  /** Lets the balance row's multiplier carry the whole price, so that a huge penalty costs no digits. */
  handOverToBalanceRow(): void {
    this.basePrice = 0;
    this.refresh();
  }

  /** The candidates that would cost nothing to move. */
  ties(slidingRow: number): Candidate[] {
    const { price, tolerance, sites } = this;
    const ties: Candidate[] = [];
    for (let i = 0; i < this.tiedCount; i++) {
      const site = this.tied[i];
      if (sites.isOpen[site]) continue;
      if (sites.priceAbove[site] - price[site] <= tolerance) ties.push({ site, side: UP });
      if (price[site] - sites.priceBelow[site] <= tolerance) ties.push({ site, side: DOWN });
    }
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++) {
      if (rows[slot] !== slidingRow && this.multiplier[rows[slot]] <= tolerance) ties.push({ slot });
    }
    return ties;
  }

  /** How far the multipliers can follow a ray before some variable must enter. */
  ratioTest(ray: number[], slidingRow: number): DualStep {
    const { priceScale } = this.sites.merit;
    for (let covered = 0; ;) {
      const step = this.ratioTestAmongWatched(ray, slidingRow);
      if (this.watch.covers(ray, step.length)) return step;
      // Among too few sites the step comes out too long, so the list is widened in stages.
      const size = raySize(ray);
      covered = Math.min(step.length, 8 * covered || priceScale / (8 * this.price.length * size));
      this.refresh(ray, covered * size > LONG_MOVE * priceScale ? Infinity : covered);
    }
  }

  /** Follows the ray of the last ratio test. */
  advance(ray: number[], length: number): void {
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++) this.multiplier[rows[slot]] += length * ray[slot];
    this.watch.follow(ray, length);
    this.longestMove = Math.max(this.longestMove, length * raySize(ray));
    const { watched, count } = this.watch;
    const { rate, price, tied, tolerance } = this;
    const { priceAbove, priceBelow } = this.sites;
    let tiedCount = 0;
    for (let i = 0; i < count; i++) {
      const site = watched[i];
      const own = (price[site] += length * rate[i]);
      if (priceAbove[site] - own <= tolerance || own - priceBelow[site] <= tolerance)
        tied[tiedCount++] = site;
    }
    this.tiedCount = tiedCount;
  }

  /** Keeps the watch list short, and sheds the rounding that a long step leaves. */
  refreshIfDue(): void {
    const wasLong =
      this.longestMove > LONG_MOVE * (this.sites.merit.priceScale + Math.abs(this.marginalCostPerKwh));
    if (wasLong || this.watch.isSlack) this.refresh();
  }

  private ratioTestAmongWatched(ray: number[], slidingRow: number): DualStep {
    const { watched, count: watchedCount } = this.watch;
    const { rate, price, tolerance, multiplier, near, priceRates } = this;
    const { priceAbove, priceBelow, isOpen } = this.sites;
    const { rows, coefficients } = this.basis;
    const smallestRate = PIVOT_SHARE * raySize(ray);

    priceRates.clear();
    for (let slot = 0; slot < rows.length; slot++) priceRates.add(-ray[slot], coefficients[slot]);
    priceRates.readAt(watched, watchedCount, rate);

    // As in Harris's test, all that arrive within the tolerance of the first count as tied with it.
    let longest = Infinity;
    for (let slot = 0; slot < rows.length; slot++) {
      if (-ray[slot] <= smallestRate || rows[slot] === slidingRow) continue;
      longest = Math.min(longest, (Math.max(0, multiplier[rows[slot]]) + tolerance) / -ray[slot]);
    }
    let nearCount = 0;
    for (let i = 0; i < watchedCount; i++) {
      const site = watched[i];
      const speed = Math.abs(rate[i]);
      const gap = rate[i] > 0 ? priceAbove[site] - price[site] : price[site] - priceBelow[site];
      if (gap > longest * speed || speed <= smallestRate || gap === Infinity || isOpen[site]) continue;
      longest = Math.min(longest, (Math.max(0, gap) + tolerance) / speed);
      near[nearCount++] = i;
    }

    const entering: DualStep['entering'] = [];
    for (let k = 0; k < nearCount; k++) {
      const site = watched[near[k]];
      const side = rate[near[k]] > 0 ? UP : DOWN;
      const speed = Math.abs(rate[near[k]]);
      const gap = side === UP ? priceAbove[site] - price[site] : price[site] - priceBelow[site];
      const length = Math.max(0, gap) / speed;
      if (length <= longest) entering.push({ candidate: { site, side }, rate: speed, length });
    }
    for (let slot = 0; slot < rows.length; slot++) {
      const speed = -ray[slot];
      if (speed <= smallestRate || rows[slot] === slidingRow) continue;
      const length = Math.max(0, multiplier[rows[slot]]) / speed;
      if (length <= longest) entering.push({ candidate: { slot }, rate: speed, length });
    }
    let steepest = entering.at(0);
    for (const other of entering) if (other.rate > steepest!.rate) steepest = other;
    return { length: steepest?.length ?? Infinity, entering };
  }

  /** Computes everything afresh from the basis, with a watch list that covers the given step. */
  private refresh(ray: number[] = [], length: number = 0): void {
    const { basis, price, sites, basePrice, tied } = this;
    const bySlot: number[] = [];
    basis.solveTransposed(
      (position) =>
        basis.sites[position] === SLACK ? 0 : basePrice - sites.openedPrice[basis.sites[position]],
      bySlot,
    );
    basis.rows.forEach((row, slot) => (this.multiplier[row] = bySlot[slot]));
    price.fill(this.marginalCostPerKwh);
    const tolerance = TIE_SHARE * (sites.merit.priceScale + Math.abs(basePrice) + raySize(bySlot));
    this.watch.renew(price, this.multiplier, tolerance, ray, length);
    this.tolerance = tolerance;
    this.longestMove = this.tiedCount = 0;
    for (let i = 0; i < this.watch.count; i++) {
      const site = this.watch.watched[i];
      const gap = Math.min(sites.priceAbove[site] - price[site], price[site] - sites.priceBelow[site]);
      if (gap <= tolerance) tied[this.tiedCount++] = site;
    }
  }
}

export function raySize(ray: number[]): number {
  let size = 0;
  for (let slot = 0; slot < ray.length; slot++) size += Math.abs(ray[slot]);
  return size;
}
