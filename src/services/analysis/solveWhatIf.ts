import { randomUUID } from 'node:crypto';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import { unpackStrategy } from '../../store/strategies/packing.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { regionSetOf } from '../lookup/regionSetOf.js';
import { SolveError } from '../solver.js';
import { applyWhatIf, type WhatIfChanges } from './applyWhatIf.js';

const COST_PER_SOLVE = 20_000;
const COST_PER_DER_OR_BUS = 10;

/** The live strategy's period, solved again under other inputs. Nothing is stored. */
export async function solveWhatIf(
  context: Context,
  live: StrategyVersion,
  changes: WhatIfChanges,
): Promise<StrategyVersion> {
  const tenantId = authorize(context, 'vpp:read', live.period.vppId);
  const liveSet = await regionSetOf(context, live);
  const { fleet, inputs } = applyWhatIf(context, liveSet, changes);
  context.spend(COST_PER_SOLVE + COST_PER_DER_OR_BUS * (fleet.ders.length + inputs.loadKw.length));

  const { summary, regions } = await context.solver
    .solve({ tenantId, fleet, inputs, urgency: 'AWAITED' })
    .catch((error) => {
      if (!(error instanceof SolveError)) throw error;
      throw new ServiceError('NO_STRATEGY', `There is no strategy for these inputs: ${error.message}`, [
        'input',
      ]);
    });
  const regionSet = { ...liveSet, fleet, inputs, strategy: await unpackStrategy(regions, fleet) };
  return { ...live, id: randomUUID(), version: 0, createdAt: context.clock.now(), summary, regionSet };
}
