import type { DerOffer } from '../../dispatch/derOffers.js';
import type { LinearLimits } from '../network/linearLimits.js';
import { limitRows } from './limitRows.js';
import { meritOrder, type MeritOrder } from './meritOrder.js';
import type { Path } from './path.js';
import { Rows } from './rows.js';

/** One period's linear program: fill blocks at least cost, within the rows, for every total output. */
export interface Program {
  merit: MeritOrder;
  rows: Rows;
  penaltyPerKwh: number;
}

/** Weights on rows whose sum no blocks can meet. */
export interface Infeasibility {
  rows: number[];
  weights: number[];
}

/** Solves a program for every output. */
export type Walker = (program: Program) => Path | Infeasibility;

export function buildProgram(
  offers: DerOffer[],
  limits: LinearLimits | undefined,
  penaltyPerKwh: number,
): Program {
  const merit = meritOrder(offers, limits?.feeder.nodes.length ?? 1);
  return {
    merit,
    rows: new Rows(merit, limits?.feeder, limits ? limitRows(limits, offers, merit) : []),
    penaltyPerKwh,
  };
}

/** A hair above the penalty, so that an output whose price equals the penalty is still delivered. */
export function highestPricePerKwh({ merit, penaltyPerKwh }: Program): number {
  return penaltyPerKwh + 1e-9 * (penaltyPerKwh + merit.priceScale);
}
