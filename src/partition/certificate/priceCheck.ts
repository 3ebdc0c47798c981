import { Combination } from '../program/combination.js';
import type { Path } from '../program/path.js';
import type { Program } from '../program/program.js';
import { failCertificate } from './failCertificate.js';
import { PriceWindows } from './priceWindows.js';

/** As a share of the prices. */
export const PRICE_TOLERANCE = 1e-7;

/** The dual half of the certificate: no multiplier is negative, and each site's price suits its blocks. */
export class PriceCheck {
  private readonly program: Program;
  private readonly path: Path;
  private readonly windows: PriceWindows;
  /** By site: the middle of the prices that it sees in a batch, and their furthest from that. */
  private readonly middle: Float64Array;
  private readonly spread: Float64Array;
  private readonly watched: Int32Array;
  private readonly watchedPrice: Float64Array;
  private readonly networkPrice = new Combination();
  /** By row: the range of its multiplier in a batch, and the number of steps that give it one. */
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly stepCount: Int32Array;

  constructor(program: Program, path: Path) {
    const [siteCount, rowCount] = [program.merit.siteNode.length, program.rows.list.length];
    this.program = program;
    this.path = path;
    this.windows = new PriceWindows(program, path.startKw);
    this.middle = new Float64Array(siteCount);
    this.spread = new Float64Array(siteCount);
    this.watched = new Int32Array(siteCount);
    this.watchedPrice = new Float64Array(siteCount);
    this.least = new Float64Array(rowCount);
    this.most = new Float64Array(rowCount);
    this.stepCount = new Int32Array(rowCount);
  }

  /** Batches must come in order. */
  checkSteps(from: number, to: number): void {
    const watchedCount = this.watch(from, to);
    for (let step = from; step < to; step++) this.checkStep(step, watchedCount);
  }

  /** Lists the sites whose price may reach one of their blocks' in the batch, and returns their number. */
  private watch(from: number, to: number): number {
    const { middle, spread, least, most, stepCount, watched } = this;
    const { firstMultiplier, bindingRow, multiplier, pricePerKwh } = this.path;
    let lowestPrice = Infinity;
    let highestPrice = -Infinity;
    for (let step = from; step < to; step++) {
      lowestPrice = Math.min(lowestPrice, pricePerKwh[step]);
      highestPrice = Math.max(highestPrice, pricePerKwh[step]);
    }
    middle.fill((lowestPrice + highestPrice) / 2);
    spread.fill(
      (highestPrice - lowestPrice) / 2 +
        4 * PRICE_TOLERANCE * (this.program.merit.priceScale + Math.abs(highestPrice)),
    );

    for (let k = firstMultiplier[from]; k < firstMultiplier[to]; k++) {
      const row = bindingRow[k];
      const isFirst = stepCount[row]++ === 0;
      least[row] = isFirst ? multiplier[k] : Math.min(least[row], multiplier[k]);
      most[row] = isFirst ? multiplier[k] : Math.max(most[row], multiplier[k]);
    }
    for (let k = firstMultiplier[from]; k < firstMultiplier[to]; k++) {
      const row = bindingRow[k];
      if (stepCount[row] === 0) continue;
      const low = stepCount[row] < to - from ? Math.min(0, least[row]) : least[row];
      this.program.rows.charge(row, (low + most[row]) / 2, (most[row] - low) / 2, middle, spread);
      stepCount[row] = 0;
    }

    const { lowest, highest } = this.windows;
    let count = 0;
    for (let site = 0; site < middle.length; site++) {
      if (!(middle[site] - spread[site] > lowest[site] && middle[site] + spread[site] < highest[site]))
        watched[count++] = site;
    }
    return count;
  }

  private checkStep(step: number, watchedCount: number): void {
    const { watched, watchedPrice, networkPrice, windows, middle: price } = this;
    const { merit, rows } = this.program;
    const { firstMove, movedBlock, movedToKw, firstMultiplier, bindingRow, multiplier, pricePerKwh } =
      this.path;
    let scale = merit.priceScale + Math.abs(pricePerKwh[step]);
    networkPrice.clear();
    for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++) {
      const weight = multiplier[k];
      if (!(weight >= -PRICE_TOLERANCE * scale)) failCertificate('a limit has a negative price');
      scale += 1e-4 * weight;
      networkPrice.add(-weight, rows.coefficients(bindingRow[k]));
    }
    networkPrice.readAt(watched, watchedCount, watchedPrice, pricePerKwh[step]);

    const tolerance = PRICE_TOLERANCE * scale;
    const { lowest, highest } = windows;
    for (let i = 0; i < watchedCount; i++) {
      const site = watched[i];
      const own = (price[site] = watchedPrice[i]);
      if (!(own >= lowest[site] - tolerance && own <= highest[site] + tolerance))
        failCertificate('a cheaper split exists');
    }
    // A site that is not watched keeps the middle of its prices here, which is too far from any block's to pass.
    for (let move = firstMove[step]; move < firstMove[step + 1]; move++) {
      const block = movedBlock[move];
      if (!(Math.abs(price[merit.blockSite[block]] - merit.pricePerKwh[block]) <= tolerance))
        failCertificate('a DER moves at a price that is not its own');
      windows.set(block, movedToKw[move]);
    }
  }
}
