import type { DerOffer } from '../../dispatch/derOffers.js';
import type { LinearLimits } from '../network/linearLimits.js';
import { limitRows } from './limitRows.js';
import { meritOrder, type MeritOrder } from './meritOrder.js';
import { Rows } from './rows.js';

/** One period's linear program: fill blocks at least cost, within the rows, for every total output. */
export interface Program {
  merit: MeritOrder;
  rows: Rows;
  penaltyPerKwh: number;
}

/**
 * A program's optimal blocks, from the lowest output that is worth its price to the highest. Each
 * step moves some blocks in a straight line, and names the multipliers that prove it optimal. The
 * first and last steps move nothing: they are the open ends, where the price is the penalty.
 */
export class Path {
  readonly startKw: Float64Array;
  /** Step k owns the moves from `firstMove[k]` up to `firstMove[k + 1]`, and likewise the multipliers. */
  readonly firstMove: number[] = [0];
  readonly movedBlock: number[] = [];
  readonly movedToKw: number[] = [];
  readonly firstMultiplier: number[] = [0];
  readonly bindingRow: number[] = [];
  readonly multiplier: number[] = [];
  readonly pricePerKwh: number[] = [];

  constructor(startKw: Float64Array) {
    this.startKw = startKw;
  }

  addMove(block: number, toKw: number): void {
    this.movedBlock.push(block);
    this.movedToKw.push(toKw);
  }

  addMultiplier(row: number, multiplier: number): void {
    this.bindingRow.push(row);
    this.multiplier.push(multiplier);
  }

  endStep(pricePerKwh: number): void {
    this.pricePerKwh.push(pricePerKwh);
    this.firstMove.push(this.movedBlock.length);
    this.firstMultiplier.push(this.bindingRow.length);
  }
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
