import type { Tx } from '../../store/database.js';
import type { Period, Strategy, Vpp } from '../../store/generated/client.js';
import { activeJobs } from '../../store/jobs/activeJobs.js';
import { lockVpp } from '../../store/locks.js';
import { isStale } from '../../store/periods/isStale.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import { currentInputs, noPeriodAt } from './currentInputs.js';
import { publish, type Results } from './publish.js';
import { solvePeriod } from './solvePeriod.js';

/** After this many solves that a change overtook, the lock is kept during the next. */
const OPTIMISTIC_SOLVES = 2;

export interface CurrentStrategy {
  vpp: Vpp;
  period: Period;
  strategy: Strategy;
}

/**
 * Runs `use` under the VPP's lock, with a strategy that reflects everything accepted so far. Where the
 * period waits for a recalculation, it is solved here and now. The caller authorises.
 */
export function withCurrentStrategy<Result>(
  context: Context,
  vppId: string,
  at: Date,
  use: (tx: Tx, current: CurrentStrategy) => Promise<Result>,
): Promise<Result> {
  const tenantId = context.principal.tenantId!;
  return inTurn(`${tenantId} ${vppId}`, async () => {
    for (let solves = 0; ; solves++) {
      const step = await context.db.withTenant(tenantId, async (tx) => {
        const { vpp, period } = await lockPeriod(tx, vppId, at);
        if (!isStale(period)) return { result: await use(tx, await withStrategy(tx, vpp, period.id)) };
        const solve = await prepareSolve(tx, context, vpp, period);
        if (solves < OPTIMISTIC_SOLVES) return { solve, period };
        const results = await solve();
        assertSolved(results, period);
        await publish(tx, context, results, await activeJobs(tx, vppId));
        return { result: await use(tx, await withStrategy(tx, vpp, period.id)) };
      });
      if (!step.solve) return step.result;

      const results = await step.solve();
      await context.db.withTenant(tenantId, async (tx) => {
        if (await lockVpp(tx, vppId)) await publish(tx, context, results, await activeJobs(tx, vppId));
      });
      assertSolved(results, step.period);
    }
  });
}

async function lockPeriod(tx: Tx, vppId: string, at: Date): Promise<{ vpp: Vpp; period: Period }> {
  const vpp = await lockVpp(tx, vppId);
  if (!vpp) throw notFound('VPP', vppId, ['vppId']);
  const period = await tx.period.findFirst({
    where: { vppId, start: { lte: at } },
    orderBy: { start: 'desc' },
  });
  if (!period || period.end <= at) throw noPeriodAt(at);
  return { vpp, period };
}

async function withStrategy(tx: Tx, vpp: Vpp, periodId: string): Promise<CurrentStrategy> {
  const { period, ...strategy } = await tx.strategy.findFirstOrThrow({
    where: { periodId, supersededAt: null },
    include: { period: true },
  });
  return { vpp, period, strategy };
}

async function prepareSolve(
  tx: Tx,
  context: Context,
  vpp: Vpp,
  period: Period,
): Promise<() => Promise<Results>> {
  const { fleet, inputs } = await currentInputs(tx, vpp.id, period);
  return async () => {
    const outcome = await solvePeriod(context, {
      tenantId: vpp.tenantId,
      fleet,
      inputs,
      urgency: 'DISPATCH',
    });
    return { vppId: vpp.id, fleet, revision: vpp.revision, outcomes: new Map([[period.id, outcome]]) };
  };
}

function assertSolved({ outcomes }: Results, { id, index, date }: Period): void {
  const { error } = outcomes.get(id)!;
  if (error === undefined) return;
  throw new ServiceError('NO_STRATEGY', `Period ${index} of ${date} has no current strategy. ${error}`, [
    'at',
  ]);
}

const lastInLine = new Map<string, Promise<unknown>>();

/** Dispatches outdate each other's strategies, so those of one process queue here and not for connections. */
function inTurn<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
  const turn = (lastInLine.get(key) ?? Promise.resolve()).then(work, work);
  lastInLine.set(key, turn);
  return turn.finally(() => lastInLine.get(key) === turn && lastInLine.delete(key));
}
