/*
 * Proves a walker's result from the program alone, by the KKT conditions. A step is optimal all along
 * if both its ends meet the rows, its multipliers sit on rows that bind at both ends, and the site
 * prices that they give leave no block wishing to be fuller or emptier than it is.
 *
 * No coefficient exceeds 1. So within a batch of steps no row moves further than the blocks do in
 * sum, and no price further than the multipliers do, and only what starts that close is followed.
 */
import { PartitionError } from '../partitionError.js';
import { highestPricePerKwh, type Infeasibility, type Path, type Program } from './program.js';

const STEPS_PER_BATCH = 32;
const ROW_TOLERANCE_KW = 2e-6;
const PRICE_TOLERANCE = 1e-7;

export function certifyPath(program: Program, path: Path): void {
  certifyRows(program, path);
  certifyPrices(program, path);
}

/** The weighted rows cannot hold even with every block at its most helpful. */
export function certifyInfeasibility({ merit, rows }: Program, proof: Infeasibility): void {
  const weights = proof.weights.map((weight) => Math.max(0, weight));
  const bySite = new Float64Array(merit.siteNode.length);
  rows.combine(proof.rows, weights, 0, weights.length, bySite);
  const leastKw = merit.widthKw.reduce(
    (sumKw, kw, block) => sumKw + kw * Math.min(0, bySite[merit.blockSite[block]]),
    0,
  );
  const allowedKw = proof.rows.reduce((sumKw, row, i) => sumKw + weights[i] * rows.list[row].headroomKw, 0);
  if (!(leastKw > allowedKw)) fail('the limits were not proved to be out of reach');
}

function certifyRows({ merit, rows }: Program, path: Path): void {
  const { firstMove, movedBlock, movedToKw, firstMultiplier, bindingRow } = path;
  const { blockSite, widthKw } = merit;
  const stepCount = path.pricePerKwh.length;
  const blockKw = path.startKw.slice();
  const siteKw = new Float64Array(merit.siteNode.length);
  blockKw.forEach((kw, block) => (siteKw[blockSite[block]] += kw));
  const slackKw = new Float64Array(rows.list.length);
  const changeKw = new Float64Array(movedBlock.length);

  for (let from = 0; from < stepCount; from += STEPS_PER_BATCH) {
    const to = Math.min(stepCount, from + STEPS_PER_BATCH);
    rows.evaluate(siteKw, slackKw);
    let travelKw = ROW_TOLERANCE_KW;
    for (let move = firstMove[from]; move < firstMove[to]; move++) {
      const block = movedBlock[move];
      if (!(movedToKw[move] >= 0 && movedToKw[move] <= widthKw[block])) fail('a DER leaves its range');
      changeKw[move] = movedToKw[move] - blockKw[block];
      blockKw[block] = movedToKw[move];
      siteKw[blockSite[block]] += changeKw[move];
      travelKw += Math.abs(changeKw[move]);
    }

    for (let row = 0; row < slackKw.length; row++) slackKw[row] = rows.list[row].headroomKw - slackKw[row];
    const hasMultiplier = new Set(bindingRow.slice(firstMultiplier[from], firstMultiplier[to]));
    for (let row = 0; row < slackKw.length; row++) {
      const binds = hasMultiplier.has(row);
      if (slackKw[row] > travelKw && !binds) continue;
      const bySite = rows.coefficients(row);
      let slack = slackKw[row];
      for (let step = from; step < to; step++) {
        const before = slack;
        for (let move = firstMove[step]; move < firstMove[step + 1]; move++)
          slack -= changeKw[move] * bySite[blockSite[movedBlock[move]]];
        if (!(slack >= -ROW_TOLERANCE_KW)) fail('a network limit is broken');
        if (!binds || (before <= ROW_TOLERANCE_KW && slack <= ROW_TOLERANCE_KW)) continue;
        for (let i = firstMultiplier[step]; i < firstMultiplier[step + 1]; i++) {
          if (bindingRow[i] === row) fail('a limit that does not bind has a price');
        }
      }
    }
  }
}

function certifyPrices(program: Program, path: Path): void {
  const { merit, rows, penaltyPerKwh } = program;
  const { firstMove, movedBlock, movedToKw, firstMultiplier, bindingRow, multiplier, pricePerKwh } = path;
  const stepCount = pricePerKwh.length;
  const endPrices = [-pricePerKwh[0], pricePerKwh[stepCount - 1]];
  const slack = PRICE_TOLERANCE * (merit.priceScale + penaltyPerKwh);
  if (
    !endPrices.every(
      (price) => price >= penaltyPerKwh - slack && price <= highestPricePerKwh(program) + slack,
    )
  )
    fail('it does not end at the penalty');

  const windows = new PriceWindows(program, path.startKw);
  const { lowest, highest } = windows;
  const networkPrice = new Float64Array(merit.siteNode.length);
  const watched = new Int32Array(networkPrice.length);
  const watchedPrice = new Float64Array(networkPrice.length);
  const atStart = new Float64Array(rows.list.length);

  for (let from = 0; from < stepCount; from += STEPS_PER_BATCH) {
    const to = Math.min(stepCount, from + STEPS_PER_BATCH);
    rows.combine(bindingRow, multiplier, firstMultiplier[from], firstMultiplier[from + 1], networkPrice);
    const drift = largestDrift(path, from, to, atStart) + slack;
    let count = 0;
    for (let site = 0; site < networkPrice.length; site++) {
      const price = pricePerKwh[from] - networkPrice[site];
      if (!(price - drift > lowest[site] && price + drift < highest[site])) watched[count++] = site;
    }

    for (let step = from; step < to; step++) {
      let scale = merit.priceScale + Math.abs(pricePerKwh[step]);
      watchedPrice.fill(pricePerKwh[step], 0, count);
      for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++) {
        const [weight, bySite] = [multiplier[k], rows.coefficients(bindingRow[k])];
        if (weight < -PRICE_TOLERANCE * scale) fail('a limit has a negative price');
        scale += 1e-3 * weight;
        for (let i = 0; i < count; i++) watchedPrice[i] -= weight * bySite[watched[i]];
      }
      const tolerance = PRICE_TOLERANCE * scale;
      for (let i = 0; i < count; i++) {
        const site = watched[i];
        if (!(watchedPrice[i] >= lowest[site] - tolerance && watchedPrice[i] <= highest[site] + tolerance))
          fail('a cheaper split exists');
      }
      for (let move = firstMove[step]; move < firstMove[step + 1]; move++) {
        const block = movedBlock[move];
        let price = pricePerKwh[step];
        for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++)
          price -= multiplier[k] * rows.coefficients(bindingRow[k])[merit.blockSite[block]];
        if (!(Math.abs(price - merit.pricePerKwh[block]) <= tolerance))
          fail('a DER moves at a price that is not its own');
        windows.set(block, movedToKw[move]);
      }
    }
  }
}

/** The furthest that the multipliers get, in sum, from those of step `from`. `atStart` is all zeros. */
function largestDrift(
  { firstMultiplier, bindingRow, multiplier, pricePerKwh }: Path,
  from: number,
  to: number,
  atStart: Float64Array,
): number {
  let startSize = 0;
  for (let k = firstMultiplier[from]; k < firstMultiplier[from + 1]; k++)
    startSize += Math.abs((atStart[bindingRow[k]] = multiplier[k]));
  let largest = 0;
  for (let step = from + 1; step < to; step++) {
    let drift = startSize + Math.abs(pricePerKwh[step] - pricePerKwh[from]);
    for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++) {
      drift += Math.abs(multiplier[k] - atStart[bindingRow[k]]) - Math.abs(atStart[bindingRow[k]]);
    }
    largest = Math.max(largest, drift);
  }
  for (let k = firstMultiplier[from]; k < firstMultiplier[from + 1]; k++) atStart[bindingRow[k]] = 0;
  return largest;
}

/** For each site, the price of its dearest block that is in use and of its cheapest that is not full. */
class PriceWindows {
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
    let [first, last] = [block, block];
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

function fail(reason: string): never {
  throw new PartitionError(`The solver's result failed its certificate: ${reason}.`);
}
