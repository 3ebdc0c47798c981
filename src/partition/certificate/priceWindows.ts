import type { Program } from '../program/program.js';

/** For each site, the price of its dearest block that is in use and of its cheapest that is not full. */
export class PriceWindows {
  readonly lowest: Float64Array;
  readonly highest: Float64Array;
  private readonly merit: Program['merit'];
  private readonly blockKw: Float64Array;

  constructor({ merit }: Program, startKw: Float64Array) {
    this.merit = merit;
    this.blockKw = startKw.slice();
    this.lowest = new Float64Array(merit.siteNode.length);
    this.highest = new Float64Array(merit.siteNode.length);
    merit.siteNode.forEach((_, site) =>
      this.measure(site, merit.firstBlock[site], merit.firstBlock[site + 1] - 1),
    );
  }

  set(block: number, kw: number): void {
    const { blockSite, firstBlock, pricePerKwh } = this.merit;
    const site = blockSite[block];
    this.blockKw[block] = kw;
    // Only blocks between the moved one and the old window can be the new window's.
    let first = block;
    let last = block;
    while (first > firstBlock[site] && pricePerKwh[first] > this.highest[site]) first--;
    while (last + 1 < firstBlock[site + 1] && pricePerKwh[last] < this.lowest[site]) last++;
    this.measure(site, first, last);
  }

  /** Blocks before `first` are known to be full, and those after `last` to be empty. */
  private measure(site: number, first: number, last: number): void {
    const { firstBlock, pricePerKwh, widthKw } = this.merit;
    while (first < firstBlock[site + 1] && this.blockKw[first] === widthKw[first]) first++;
    while (last >= firstBlock[site] && this.blockKw[last] === 0) last--;
    this.highest[site] = first < firstBlock[site + 1] ? pricePerKwh[first] : Infinity;
    this.lowest[site] = last >= firstBlock[site] ? pricePerKwh[last] : -Infinity;
  }
}
