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

const STEPS_PER_BATCH = 24;

export function certifyPath(program: Program, path: Path): void {
  const { pricePerKwh, stepCount } = path;
  const slack = PRICE_TOLERANCE * (program.merit.priceScale + program.penaltyPerKwh);
  for (const endPrice of [-pricePerKwh[0], pricePerKwh[stepCount - 1]]) {
    if (!(Math.abs(endPrice - highestPricePerKwh(program)) <= slack))
      failCertificate('it does not end at the penalty');
  }
  const [rows, prices] = [new RowCheck(program, path), new PriceCheck(program, path)];
  for (let from = 0; from < stepCount; from += STEPS_PER_BATCH) {
    const to = Math.min(stepCount, from + STEPS_PER_BATCH);
    rows.checkSteps(from, to);
    prices.checkSteps(from, to);
  }
}
