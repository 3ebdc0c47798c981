import { Combination } from '../program/combination.js';
import { BALANCE_ROW, type Rows } from '../program/rows.js';
import { SLACK, type Basis } from './basis.js';
import { Leash } from './leash.js';
import { DOWN, UP, type Side, type Sites } from './sites.js';

/** Prices that differ by less than this share are equal. */
const TIE_SHARE = 1e-11;
/** A rate below this share of its ray is rounding. */
export const PIVOT_SHARE = 1e-9;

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
 * The balance row's multiplier only rises, and lifts all prices alike. The others move a site's price
 * by at most their largest change times the sum of the site's coefficients. So while both stay on
 * their leashes, only sites that were within that reach of a block's price need to be followed.
 */
export class Prices {
  /** By row. */
  readonly multiplier: Float64Array;
  private basePrice: number;
  private readonly sites: Sites;
  private readonly basis: Basis;
  private readonly price: Float64Array;
  private readonly exposure: Float64Array;
  private readonly balanceLeash = new Leash();
  private readonly networkLeash = new Leash();
  private readonly watched: Int32Array;
  private readonly rate: Float64Array;
  private readonly priceRates = new Combination();
  private watchedCount = 0;
  /** Sites that are indifferent to one of their blocks, which all open ones are. */
  private readonly tied: Int32Array;
  private tiedCount = 0;
  /** Places in `watched` that the ratio test is still considering. */
  private readonly near: Int32Array;
  private tolerance = 0;

  constructor(rows: Rows, sites: Sites, basis: Basis, basePrice: number) {
    const siteCount = sites.outputKw.length;
    this.sites = sites;
    this.basis = basis;
    this.basePrice = basePrice;
    this.multiplier = new Float64Array(rows.list.length);
    this.price = new Float64Array(siteCount);
    this.exposure = new Float64Array(siteCount);
    this.rate = new Float64Array(siteCount);
    this.watched = new Int32Array(siteCount);
    this.tied = new Int32Array(siteCount);
    this.near = new Int32Array(siteCount);
    this.refresh(0, 0);
  }

  /** The price of one more kW of output. */
  get marginalCostPerKwh(): number {
    return this.basePrice + this.multiplier[BALANCE_ROW];
  }

  /** Lets the balance row's multiplier carry the whole price, so that a huge penalty costs no digits. */
  handOverToBalanceRow(): void {
    this.basePrice = 0;
    this.refresh(0, 0);
  }

  /** To be called when a row has been added to the basis. */
  rowAdded(): void {
    this.networkLeash.snap();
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
    const balanceRate = this.balanceRate(ray);
    const networkRate = this.networkRate(ray);
    for (let reach = 0; ;) {
      const step = this.ratioTestAmongWatched(ray, slidingRow);
      if (this.watchedCount === this.price.length) return step;
      const isCovered =
        this.balanceLeash.allows(step.length * balanceRate) &&
        this.networkLeash.allows(step.length * networkRate);
      if (isCovered) return step;
      // Among too few sites the step comes out too long, so the list is widened in stages.
      reach = Math.min(
        step.length,
        8 * reach || this.sites.merit.priceScale / this.price.length / 8 / (balanceRate + networkRate),
      );
      if (reach * (balanceRate + networkRate) > 1e3 * this.sites.merit.priceScale)
        this.refresh(Infinity, Infinity);
      else this.refresh(reach * balanceRate, reach * networkRate);
    }
  }

  /** Follows the ray of the last ratio test. */
  advance(ray: number[], length: number): void {
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++) this.multiplier[rows[slot]] += length * ray[slot];
    this.balanceLeash.move(length * this.balanceRate(ray));
    this.networkLeash.move(length * this.networkRate(ray));

    const { watched, watchedCount, rate, price, tied, tolerance } = this;
    const { priceAbove, priceBelow } = this.sites;
    let tiedCount = 0;
    for (let i = 0; i < watchedCount; i++) {
      const site = watched[i];
      const own = (price[site] += length * rate[i]);
      if (priceAbove[site] - own <= tolerance || own - priceBelow[site] <= tolerance)
        tied[tiedCount++] = site;
    }
    this.tiedCount = tiedCount;
  }

  /** Keeps the watch list short, and sheds the rounding that a long step leaves. */
  refreshIfDue(): void {
    const moved = this.balanceLeash.travel + this.networkLeash.travel;
    const isLarge = moved > 1e3 * (this.sites.merit.priceScale + Math.abs(this.marginalCostPerKwh));
    if (isLarge || this.balanceLeash.isSlack) this.refresh(0, 0);
  }

  private balanceRate(ray: number[]): number {
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++)
      if (rows[slot] === BALANCE_ROW) return Math.max(0, ray[slot]);
    return 0;
  }

  private networkRate(ray: number[]): number {
    const { rows } = this.basis;
    let largest = 0;
    for (let slot = 0; slot < rows.length; slot++)
      if (rows[slot] !== BALANCE_ROW) largest = Math.max(largest, Math.abs(ray[slot]));
    return largest;
  }

  private ratioTestAmongWatched(ray: number[], slidingRow: number): DualStep {
    const { watched, watchedCount, rate, price, tolerance, multiplier, near } = this;
    const { priceAbove, priceBelow, isOpen } = this.sites;
    const { rows, coefficients } = this.basis;
    const smallestRate = PIVOT_SHARE * raySize(ray);

    const { priceRates } = this;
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

    const step: DualStep = { length: Infinity, entering: [] };
    let steepest = 0;
    for (let k = 0; k < nearCount + rows.length; k++) {
      const slot = k - nearCount;
      const site = slot < 0 ? watched[near[k]] : -1;
      const signedRate = slot < 0 ? rate[near[k]] : ray[slot];
      const speed = slot < 0 ? Math.abs(signedRate) : -signedRate;
      if (speed <= smallestRate || (slot >= 0 && rows[slot] === slidingRow)) continue;
      const gap =
        slot >= 0
          ? multiplier[rows[slot]]
          : signedRate > 0
            ? priceAbove[site] - price[site]
            : price[site] - priceBelow[site];
      const length = Math.max(0, gap) / speed;
      if (length > longest) continue;
      step.entering.push({
        candidate: slot < 0 ? { site, side: signedRate > 0 ? UP : DOWN } : { slot },
        rate: speed,
      });
      if (speed <= steepest) continue;
      steepest = speed;
      step.length = length;
    }
    return step;
  }

  /** Computes everything afresh from the basis, with leashes that allow at least the given moves. */
  private refresh(balanceMove: number, networkMove: number): void {
    const { basis, price, exposure, sites, basePrice, watched, tied } = this;
    const bySlot: number[] = [];
    basis.solveTransposed(
      (position) =>
        basis.sites[position] === SLACK ? 0 : basePrice - sites.openedPrice[basis.sites[position]],
      bySlot,
    );
    basis.rows.forEach((row, slot) => (this.multiplier[row] = bySlot[slot]));

    price.fill(this.marginalCostPerKwh);
    exposure.fill(0);
    for (let slot = 0; slot < bySlot.length; slot++) {
      if (basis.rows[slot] === BALANCE_ROW) continue;
      const weight = bySlot[slot];
      const bySite = basis.coefficients[slot];
      for (let site = 0; site < price.length; site++) {
        price[site] -= weight * bySite[site];
        exposure[site] += Math.abs(bySite[site]);
      }
    }

    const tolerance = (this.tolerance =
      TIE_SHARE * (sites.merit.priceScale + Math.abs(basePrice) + raySize(bySlot)));
    const rise = this.balanceLeash.renew(balanceMove);
    const networkReach = Math.min(Number.MAX_VALUE, this.networkLeash.renew(networkMove));
    const { priceAbove, priceBelow } = sites;
    let watchedCount = 0;
    let tiedCount = 0;
    for (let site = 0; site < price.length; site++) {
      const gapAbove = priceAbove[site] - price[site];
      const gapBelow = price[site] - priceBelow[site];
      const reach = exposure[site] * networkReach + 2 * tolerance;
      if (gapAbove > reach + rise && gapBelow > reach) continue;
      watched[watchedCount++] = site;
      if (gapAbove <= tolerance || gapBelow <= tolerance) tied[tiedCount++] = site;
    }
    this.watchedCount = watchedCount;
    this.tiedCount = tiedCount;
  }
}

export function raySize(ray: number[]): number {
  let size = 0;
  for (let slot = 0; slot < ray.length; slot++) size += Math.abs(ray[slot]);
  return size;
}
