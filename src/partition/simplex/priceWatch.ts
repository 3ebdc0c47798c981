import { BALANCE_ROW, type Rows } from '../program/rows.js';
import type { Basis } from './basis.js';
import { Leash } from './leash.js';
import type { Sites } from './sites.js';

/** No multiplier's leash is shorter than this share of the longest, or a quiet one would end them all early. */
const SHORTEST_SHARE = 0.15;
const STEPS_PER_LEASH = 32;

/**
 * The sites whose price may soon reach one of their blocks'. Each binding row's multiplier is on a
 * leash, and a site's price can move by no more than its coefficients times their lengths. The balance
 * row's multiplier only rises.
 */
export class PriceWatch {
  readonly watched: Int32Array;
  count = 0;
  private readonly matrix: Rows;
  private readonly sites: Sites;
  private readonly basis: Basis;
  private readonly reach: Float64Array;
  /** By row. */
  private readonly leashes: (Leash | undefined)[];

  constructor(matrix: Rows, sites: Sites, basis: Basis) {
    this.matrix = matrix;
    this.sites = sites;
    this.basis = basis;
    this.watched = new Int32Array(sites.outputKw.length);
    this.reach = new Float64Array(sites.outputKw.length);
    this.leashes = new Array<Leash | undefined>(matrix.list.length).fill(undefined);
  }

  /** The list was drawn up without this row. */
  addRow(row: number): void {
    (this.leashes[row] = new Leash(STEPS_PER_LEASH)).snap();
  }

  /** Whether the list holds every site that a step along the ray could bring to a block. */
  covers(ray: number[], length: number): boolean {
    if (this.count === this.watched.length) return true;
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++) {
      if (!this.leashes[rows[slot]]!.allows(length * Math.abs(ray[slot]))) return false;
    }
    return true;
  }

  follow(ray: number[], length: number): void {
    const { rows } = this.basis;
    for (let slot = 0; slot < rows.length; slot++)
      this.leashes[rows[slot]]!.move(length * Math.abs(ray[slot]));
  }

  get isSlack(): boolean {
    const { rows } = this.basis;
    return rows.length > 0 && this.leashes[rows[0]]!.isSlack;
  }

  /** Takes the network's multipliers from `price`, and draws the list up anew to cover at least the given step. */
  renew(
    price: Float64Array,
    multiplier: Float64Array,
    tolerance: number,
    ray: number[],
    length: number,
  ): void {
    const { reach, watched } = this;
    const { rows } = this.basis;
    const wanted = rows.map((row, slot) =>
      this.leashes[row]!.wantedLength(length && length * Math.abs(ray[slot])),
    );
    const shortest = SHORTEST_SHARE * wanted.reduce((a, b) => Math.max(a, b), 0);
    let rise = 0;
    reach.fill(2 * tolerance);
    for (let slot = 0; slot < rows.length; slot++) {
      const isBalance = rows[slot] === BALANCE_ROW;
      const leashLength = isBalance ? wanted[slot] : Math.max(shortest, wanted[slot]);
      this.leashes[rows[slot]]!.renew(leashLength);
      if (isBalance) rise = leashLength;
      else this.matrix.charge(rows[slot], multiplier[rows[slot]], leashLength, price, reach);
    }

    const { priceAbove, priceBelow } = this.sites;
    let count = 0;
    for (let site = 0; site < reach.length; site++) {
      const isClear =
        priceAbove[site] - price[site] > reach[site] + rise && price[site] - priceBelow[site] > reach[site];
      if (!isClear) watched[count++] = site;
    }
    this.count = count;
  }
}
