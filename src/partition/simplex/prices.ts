import { BALANCE_ROW, type Rows } from '../program/rows.js';
import { SLACK, type Basis } from './basis.js';
import { DOWN, UP, type Side, type Sites } from './sites.js';

/** Prices that differ by less than this share are equal. */
const TIE_SHARE = 1e-11;
/** A rate below this share of its ray is rounding. */
const PIVOT_SHARE = 1e-9;
/** How many typical dual steps the watch list is meant to last. */
const STEPS_PER_REFRESH = 24;

/** A variable that may enter the basis: a resting site's block, or the slack of a binding row. */
export type Candidate = { site: number; side: Side } | { slot: number };

export interface DualStep {
  /** Infinite where nothing limits it. */
  length: number;
  /** All that reach their price at that length, each with the speed at which it does. */
  entering: { candidate: Candidate; rate: number }[];
}

/**
 * The dual side: each binding row's multiplier, and the price that they add up to at each site.
 *
 * No coefficient exceeds 1, so no price moves further than the multipliers do in sum. Only sites
 * whose price is within `radius` of a block's are followed, until the multipliers have used that up.
 */
export class Prices {
  /** By row. */
  readonly multiplier: Float64Array;
  private basePrice: number;
  private readonly rows: Rows;
  private readonly sites: Sites;
  private readonly basis: Basis;
  private readonly price: Float64Array;
  private readonly watched: Int32Array;
  private readonly rate: Float64Array;
  private watchedCount = 0;
  private radius = 0;
  private drift = 0;
  private stepsSinceRefresh = 0;
  private tolerance = 0;
  /** Resting sites that are indifferent to a block beside them. Some may have opened since. */
  private readonly tiedSites: number[] = [];

  constructor(rows: Rows, sites: Sites, basis: Basis, basePrice: number) {
    const siteCount = sites.outputKw.length;
    this.rows = rows;
    this.sites = sites;
    this.basis = basis;
    this.basePrice = basePrice;
    this.multiplier = new Float64Array(rows.list.length);
    this.price = new Float64Array(siteCount);
    this.watched = new Int32Array(siteCount);
    this.rate = new Float64Array(siteCount);
    this.refresh(Infinity);
  }

  /** The price of one more kW of output. */
  get marginalCostPerKwh(): number {
    return this.basePrice + this.multiplier[BALANCE_ROW];
  }

  /** Lets the balance row's multiplier carry the whole price, so that a huge penalty costs no digits. */
  handOverToBalanceRow(): void {
    this.basePrice = 0;
    this.refresh(this.radius);
  }

  /** The candidates that would cost nothing to move. */
  ties(slidingRow: number): Candidate[] {
    const { price, tolerance, sites } = this;
    const ties: Candidate[] = [];
    for (const site of this.tiedSites) {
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
    const size = raySize(ray);
    for (;;) {
      const step = this.ratioTestAmongWatched(ray, size, slidingRow);
      const distance = step.length * size;
      if (this.drift + distance + this.tolerance <= this.radius) return step;
      const typical = this.stepsSinceRefresh > 0 ? this.drift / this.stepsSinceRefresh : this.radius;
      this.refresh(
        Math.max(STEPS_PER_REFRESH * typical, Math.min(2 * distance, 8 * this.radius), 4 * this.tolerance),
      );
    }
  }

  /** Follows the ray of the last ratio test. */
  advance(ray: number[], length: number): void {
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++) this.multiplier[rows[slot]] += length * ray[slot];
    const { watched, rate, price } = this;
    for (let i = 0; i < this.watchedCount; i++) price[watched[i]] += length * rate[i];
    this.drift += length * raySize(ray);
    this.stepsSinceRefresh++;
    this.findTies();
  }

  /** Keeps the watch list short once the walk has settled into small steps. */
  refreshIfDue(): void {
    const { drift, stepsSinceRefresh } = this;
    const isLarge = drift > 1e3 * (this.sites.merit.priceScale + Math.abs(this.marginalCostPerKwh));
    if (!isLarge && stepsSinceRefresh < 2 * STEPS_PER_REFRESH) return;
    this.refresh(Math.max((STEPS_PER_REFRESH * drift) / stepsSinceRefresh, 4 * this.tolerance));
  }

  private ratioTestAmongWatched(ray: number[], size: number, slidingRow: number): DualStep {
    const { watched, watchedCount, rate, price, tolerance, multiplier } = this;
    const { priceAbove, priceBelow, isOpen } = this.sites;
    const { rows, coefficients } = this.basis;
    const smallestRate = PIVOT_SHARE * size;

    rate.fill(0, 0, watchedCount);
    for (let slot = 0; slot < rows.length; slot++) {
      const weight = ray[slot];
      if (weight === 0) continue;
      const bySite = coefficients[slot];
      for (let i = 0; i < watchedCount; i++) rate[i] -= weight * bySite[watched[i]];
    }

    // As in Harris's test, all that arrive within the tolerance of the first count as tied with it.
    let longest = Infinity;
    let near: { candidate: Candidate; rate: number; length: number }[] = [];
    for (let i = 0; i < watchedCount; i++) {
      const site = watched[i];
      const speed = Math.abs(rate[i]);
      const gap = rate[i] > 0 ? priceAbove[site] - price[site] : price[site] - priceBelow[site];
      if (gap > longest * speed || speed <= smallestRate || gap === Infinity || isOpen[site]) continue;
      longest = Math.min(longest, (Math.max(0, gap) + tolerance) / speed);
      near.push({
        candidate: { site, side: rate[i] > 0 ? UP : DOWN },
        rate: speed,
        length: Math.max(0, gap) / speed,
      });
    }
    for (let slot = 0; slot < rows.length; slot++) {
      const speed = -ray[slot];
      if (speed <= smallestRate || rows[slot] === slidingRow) continue;
      const gap = Math.max(0, multiplier[rows[slot]]);
      longest = Math.min(longest, (gap + tolerance) / speed);
      near.push({ candidate: { slot }, rate: speed, length: gap / speed });
    }
    near = near.filter(({ length }) => length <= longest);
    let steepest = near[0];
    for (const other of near) if (other.rate > steepest.rate) steepest = other;
    return { length: steepest?.length ?? Infinity, entering: near };
  }

  /** Computes everything afresh from the basis. */
  private refresh(radius: number): void {
    const { basis, price, sites, basePrice } = this;
    const bySlot: number[] = [];
    basis.solveTransposed(
      (position) =>
        basis.sites[position] === SLACK ? 0 : basePrice - sites.openedPrice[basis.sites[position]],
      bySlot,
    );
    basis.rows.forEach((row, slot) => (this.multiplier[row] = bySlot[slot]));
    this.rows.combine(basis.rows, bySlot, 0, bySlot.length, price);

    let count = 0;
    for (let site = 0; site < price.length; site++) {
      const own = (price[site] = basePrice - price[site]);
      if (sites.priceAbove[site] - own <= radius || own - sites.priceBelow[site] <= radius)
        this.watched[count++] = site;
    }
    this.watchedCount = count;
    this.radius = count === price.length ? Infinity : radius;
    this.drift = this.stepsSinceRefresh = 0;
    this.tolerance = TIE_SHARE * (sites.merit.priceScale + Math.abs(basePrice) + raySize(bySlot));
    this.findTies();
  }

  private findTies(): void {
    const { watched, price, tolerance, tiedSites } = this;
    const { priceAbove, priceBelow } = this.sites;
    tiedSites.length = 0;
    for (let i = 0; i < this.watchedCount; i++) {
      const site = watched[i];
      if (priceAbove[site] - price[site] <= tolerance || price[site] - priceBelow[site] <= tolerance)
        tiedSites.push(site);
    }
  }
}

export function raySize(ray: number[]): number {
  let size = 0;
  for (let slot = 0; slot < ray.length; slot++) size += Math.abs(ray[slot]);
  return size;
}
