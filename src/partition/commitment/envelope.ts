import { costPerHourIn } from '../../dispatch/regions.js';
import type { Plan } from '../plan/plan.js';

/** A crossing this close to a bound is taken to be on it. */
const SLIVER_KW = 1e-7;

/** A stretch, up to `toKw`, on which one region of one plan is the cheapest known. */
export interface Piece {
  toKw: number;
  plan: Plan;
  region: number;
}

export interface Saving {
  perHour: number;
  atKw: number;
}

/** The lowest of several plans' costs at every instruction. A tie goes to the plan that came first. */
export class Envelope {
  pieces: Piece[] = [];

  /** Where a plan lies furthest below the envelope, if it does anywhere. */
  largestSaving(plan: Plan): Saving | undefined {
    if (this.pieces.length === 0)
      return { perHour: Infinity, atKw: plan.boundsKw[plan.boundsKw.length >> 1] ?? 0 };
    let largest: Saving | undefined;
    this.overlay(plan, (piece, region, fromKw, toKw) => {
      const atKw = toKw < Infinity ? toKw : fromKw > -Infinity ? fromKw : 0;
      const perHour = saving(piece, plan, region, atKw);
      if (perHour > (largest?.perHour ?? 0)) largest = { perHour, atKw };
    });
    return largest;
  }

  lowerTo(plan: Plan): void {
    if (this.pieces.length === 0) {
      this.pieces = plan.conditions.map((_, region) => ({
        toKw: plan.boundsKw[region] ?? Infinity,
        plan,
        region,
      }));
      return;
    }
    if (!this.largestSaving(plan)) return;
    const pieces: Piece[] = [];
    const extend = (toKw: number, from: Omit<Piece, 'toKw'>): void => {
      const last = pieces.at(-1);
      if (last?.plan === from.plan && last.region === from.region) last.toKw = toKw;
      else pieces.push({ toKw, plan: from.plan, region: from.region });
    };
    this.overlay(plan, (old, region, fromKw, toKw) => {
      // Open ends are parallel, at the penalty, so any finite place tells.
      const finiteKw = [fromKw, toKw, 0].find(Number.isFinite)!;
      const atStart = saving(old, plan, region, finiteKw);
      const atEnd = saving(old, plan, region, toKw < Infinity ? toKw : finiteKw);
      const candidate = { plan, region };
      if (atStart <= 0 && atEnd <= 0) return extend(toKw, old);
      if (atStart >= 0 && atEnd >= 0) return extend(toKw, candidate);
      const crossingKw = fromKw + ((toKw - fromKw) * atStart) / (atStart - atEnd);
      const [first, second] = atStart > 0 ? [candidate, old] : [old, candidate];
      if (toKw - crossingKw < SLIVER_KW) return extend(toKw, first);
      if (crossingKw - fromKw >= SLIVER_KW) extend(crossingKw, first);
      extend(toKw, second);
    });
    this.pieces = pieces;
  }

  /** Visits each stretch on which both the envelope and the plan are straight. */
  private overlay(
    plan: Plan,
    visit: (piece: Piece, region: number, fromKw: number, toKw: number) => void,
  ): void {
    const { boundsKw } = plan;
    for (let [index, region, fromKw] = [0, 0, -Infinity]; fromKw < Infinity;) {
      const piece = this.pieces[index];
      const regionEndKw = region < boundsKw.length ? boundsKw[region] : Infinity;
      const toKw = Math.min(piece.toKw, regionEndKw);
      visit(piece, region, fromKw, toKw);
      if (piece.toKw === toKw) index++;
      if (regionEndKw === toKw) region++;
      fromKw = toKw;
    }
  }
}

/** How much less a plan's region costs than a piece, or 0 where they differ only by rounding. */
function saving(piece: Piece, plan: Plan, region: number, atKw: number): number {
  const intercept = plan.costInterceptPerHour[region];
  const known = costPerHourIn(piece.plan, piece.region, atKw);
  const perHour = known - intercept - plan.marginalCostPerKwh[region] * atKw;
  return Math.abs(perHour) > 1e-9 * (1 + Math.abs(known)) + 1e-13 * Math.abs(intercept) ? perHour : 0;
}
