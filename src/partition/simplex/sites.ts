import type { MeritOrder } from '../program/meritOrder.js';

export const [DOWN, UP] = [-1, 1] as const;
export type Side = typeof DOWN | typeof UP;

/** A block this close to full or empty is taken to be so. */
const SNAP_SHARE = 1e-12;

/**
 * Where each site stands in its merit order. It either *rests* between two blocks, the cheaper
 * ones full and the dearer ones empty, or has one *open* block that may move.
 */
export class Sites {
  readonly merit: MeritOrder;
  readonly blockKw: Float64Array;
  /** Above the site's floor. */
  readonly outputKw: Float64Array;
  /** The open block, or else the first empty one. */
  readonly block: Int32Array;
  readonly isOpen: Uint8Array;
  /** The prices between which the site is content. Both are its open block's, if it has one. */
  readonly priceBelow: Float64Array;
  readonly priceAbove: Float64Array;
  /** The price of the block that was open last. */
  readonly openedPrice: Float64Array;

  /** Starts with every block full that costs less than the given price. */
  constructor(merit: MeritOrder, pricePerKwh: number) {
    const count = merit.siteNode.length;
    this.merit = merit;
    this.blockKw = new Float64Array(merit.widthKw.length);
    this.outputKw = new Float64Array(count);
    this.block = merit.firstBlock.slice(0, count);
    this.isOpen = new Uint8Array(count);
    this.priceBelow = new Float64Array(count);
    this.priceAbove = new Float64Array(count);
    this.openedPrice = new Float64Array(count);
    for (let site = 0; site < count; site++) {
      this.close(site, DOWN);
      while (this.priceAbove[site] < pricePerKwh) {
        this.move(site, this.widthKw(site));
        this.close(site, UP);
      }
    }
  }

  widthKw(site: number): number {
    return this.merit.widthKw[this.block[site]];
  }

  /** The share of the open block that is filled. */
  fill(site: number): number {
    return this.blockKw[this.block[site]] / this.widthKw(site);
  }

  /** How far the open block can still go. */
  roomKw(site: number, side: Side): number {
    const kw = this.blockKw[this.block[site]];
    return side === UP ? this.widthKw(site) - kw : kw;
  }

  move(site: number, changeKw: number): void {
    const block = this.block[site];
    const side = changeKw > 0 ? UP : DOWN;
    const widthKw = this.widthKw(site);
    const arrives = this.roomKw(site, side) - Math.abs(changeKw) <= SNAP_SHARE * widthKw;
    const kw = arrives ? (side === UP ? widthKw : 0) : this.blockKw[block] + changeKw;
    this.outputKw[site] += kw - this.blockKw[block];
    this.blockKw[block] = kw;
  }

  /** Opens the block on the given side of a resting site. */
  open(site: number, side: Side): void {
    if (side === DOWN) this.block[site]--;
    this.isOpen[site] = 1;
    this.priceBelow[site] =
      this.priceAbove[site] =
      this.openedPrice[site] =
        this.merit.pricePerKwh[this.block[site]];
  }

  /** The open block has run out on the given side. */
  close(site: number, side: Side): void {
    const { firstBlock, pricePerKwh } = this.merit;
    const next = side === UP ? ++this.block[site] : this.block[site];
    this.isOpen[site] = 0;
    this.priceBelow[site] = next > firstBlock[site] ? pricePerKwh[next - 1] : -Infinity;
    this.priceAbove[site] = next < firstBlock[site + 1] ? pricePerKwh[next] : Infinity;
  }
}
