/*
 * Proves a path optimal from the program alone, by the KKT conditions. A step is optimal all along if
 * both its ends meet the rows, its multipliers sit on rows that bind at both ends, and the site prices
 * that they give leave no block wishing to be fuller or emptier than it is.
 *
 * Steps are taken in batches. A bound on a whole batch clears most rows and sites at once, and only
 * the rest are followed step by step.
 */
import type { Path } from '../program/path.js';
import { highestPricePerKwh, type Program } from '../program/program.js';
import { failCertificate } from './failCertificate.js';
import { PriceCheck, PRICE_TOLERANCE } from './priceCheck.js';
import { RowCheck } from './rowCheck.js';

const [STEPS_PER_ROW_BATCH, STEPS_PER_PRICE_BATCH] = [48, 32];

export function certifyPath(program: Program, path: Path): void {
  const { pricePerKwh, stepCount } = path;
  const slack = PRICE_TOLERANCE * (program.merit.priceScale + program.penaltyPerKwh);
  for (const endPrice of [-pricePerKwh[0], pricePerKwh[stepCount - 1]]) {
    if (!(Math.abs(endPrice - highestPricePerKwh(program)) <= slack))
      failCertificate('it does not end at the penalty');
  }
  checkInBatches(new RowCheck(program, path), stepCount, STEPS_PER_ROW_BATCH);
  checkInBatches(new PriceCheck(program, path), stepCount, STEPS_PER_PRICE_BATCH);
}

function checkInBatches(check: RowCheck | PriceCheck, stepCount: number, batchSize: number): void {
  for (let from = 0; from < stepCount; from += batchSize)
    check.checkSteps(from, Math.min(stepCount, from + batchSize));
}
