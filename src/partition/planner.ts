import type { DerOffer } from '../dispatch/derOffers.js';
import type { Compression } from '../dispatch/strategy.js';
import { certifyInfeasibility } from './certificate/certifyInfeasibility.js';
import { certifyPath } from './certificate/certifyPath.js';
import { searchCommitments } from './commitment/searchCommitments.js';
import type { LinearLimits } from './network/linearLimits.js';
import { compress } from './plan/compress.js';
import type { Plan } from './plan/plan.js';
import { planFromPath } from './plan/planFromPath.js';
import type { Problem } from './problem.js';
import { Path } from './program/path.js';
import { buildProgram, type Walker } from './program/program.js';

export interface BestPlan {
  plan: Plan;
  optimalityGapPerHour: number;
  compression: Compression | null;
}

/** The cheapest plan for some offers within some limits, or nothing where those cannot be met. */
export type Planner = (offers: DerOffer[], limits?: LinearLimits) => BestPlan | undefined;

export function plannerFor({ penaltyPerKwh, fleet }: Problem, walk: Walker): Planner {
  const { compressionTolerance } = fleet.settings;
  return (offers, limits) => {
    const solveConvex = (switched: DerOffer[], committed: number[]): Plan | undefined => {
      const program = buildProgram(switched, limits, penaltyPerKwh);
      const result = walk(program);
      if (!(result instanceof Path)) return void certifyInfeasibility(program, result);
      certifyPath(program, result);
      return planFromPath(switched, program, result, committed);
    };
    const found = searchCommitments(offers, solveConvex, limits);
    if (!found) return undefined;
    return {
      ...found,
      ...(compressionTolerance ? compress(found.plan, offers, compressionTolerance) : { compression: null }),
    };
  };
}
