import type { Solution } from '../../store/strategies/insertStrategies.js';
import type { Services } from '../context.js';
import { SolveError, type SolveRequest } from '../solver.js';

export type Outcome = { solution: Solution; error?: undefined } | { solution?: undefined; error: string };

/** A period's solution, or the reason why it has none. */
export async function solvePeriod(
  { solver, metrics, log }: Services,
  request: SolveRequest,
): Promise<Outcome> {
  try {
    const solution = await solver.solve(request);
    metrics.periodsSolved.inc({ outcome: 'solved' });
    if (solution.summary.verification.solver === 'HIGHS') metrics.solverFallbacks.inc();
    return { solution };
  } catch (error) {
    if (!(error instanceof SolveError)) throw error;
    metrics.periodsSolved.inc({ outcome: 'failed' });
    log.warn({ err: error, tenantId: request.tenantId }, 'A period could not be partitioned');
    return { error: error.message };
  }
}
