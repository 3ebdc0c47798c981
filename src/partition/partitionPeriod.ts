import type { Fleet } from '../dispatch/case.js';
import type { PeriodInputs } from '../dispatch/periodInputs.js';
import type { Strategy, Verification } from '../dispatch/strategy.js';
import { planAcSafe } from './ac/planAcSafe.js';
import { findingsOf, type Outcome } from './findings.js';
import { loadHighsWalker } from './highs/highsWalker.js';
import { planWithinLinearLimits } from './network/planWithinLinearLimits.js';
import { PartitionError } from './partitionError.js';
import { checkPlan } from './plan/checkPlan.js';
import { toStrategy } from './plan/toStrategy.js';
import { plannerFor, type Planner } from './planner.js';
import { periodProblem, type Problem } from './problem.js';
import type { Walker } from './program/program.js';
import { walk } from './simplex/walk.js';

export interface PartitionOptions {
  /** Uses this solver alone. By default the structured simplex is tried first, and HiGHS if it fails. */
  solver?: Verification['solver'];
}

/** One period's checked strategy. Throws a `PartitionError` with the reason where there is none. */
export async function partitionPeriod(
  fleet: Fleet,
  inputs: PeriodInputs,
  options: PartitionOptions = {},
): Promise<Strategy> {
  const problem = periodProblem(fleet, inputs);
  const solveWith = (walker: Walker, solver: Verification['solver']): Strategy => {
    const outcome = planOnNetwork(problem, plannerFor(problem, walker));
    checkPlan(outcome.plan, problem.offers, problem.penaltyPerKwh);
    return toStrategy(problem, outcome.plan, findingsOf(problem, inputs, outcome, solver));
  };
  if (options.solver !== 'HIGHS') {
    try {
      return solveWith(walk, 'STRUCTURED_SIMPLEX');
    } catch (error) {
      if (options.solver || !(error instanceof PartitionError)) throw error;
    }
  }
  return solveWith(await loadHighsWalker(), 'HIGHS');
}

function planOnNetwork({ networkModel, offers, grid }: Problem, planner: Planner): Outcome {
  if (networkModel === 'NONE') return planner(offers)!;
  return (networkModel === 'LINEAR' ? planWithinLinearLimits : planAcSafe)(offers, grid!, planner);
}
