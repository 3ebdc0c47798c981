import { allocate } from '../../dispatch/allocate.js';
import type { Period } from '../../dispatch/periods.js';
import { regionAt } from '../../dispatch/regions.js';
import { splitStartCosts } from '../../dispatch/splitStartCosts.js';
import type { Tx } from '../../store/database.js';
import { insertDispatch } from '../../store/dispatches/insertDispatch.js';
import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import { appendEvent } from '../../store/events/appendEvent.js';
import type { DispatchCreated } from '../../store/events/payloads.js';
import { loadRegionSets } from '../../store/strategies/loadRegionSets.js';
import { audit } from '../access/audit.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { declaredRangeOf, describeRange } from '../lookup/strategyStanding.js';
import { carryState } from '../planning/carryState.js';
import type { CurrentStrategy } from '../planning/withCurrentStrategy.js';

export interface DispatchRequest {
  vppId: string;
  at?: Date | null;
  instructionKw: number;
  idempotencyKey: string;
  bestEffort: boolean;
}

/** Allocates an instruction, and stores it with all that follows from it. Call it under the VPP's lock. */
export async function recordDispatch(
  tx: Tx,
  context: Context,
  { vpp, period, strategy: { id: strategyId, regionSetId } }: CurrentStrategy,
  { instructionKw, idempotencyKey, bestEffort }: DispatchRequest,
): Promise<RecordedDispatch> {
  const createdAt = context.clock.now();
  refuseEnded(period, createdAt);
  // Not from the cache, since this transaction may itself have published the strategy.
  const { strategy, fleet, inputs } = (await loadRegionSets(tx, [regionSetId])).get(regionSetId)!;
  const declared = declaredRangeOf({ period, summary: strategy });
  const { cost, ...allocation } = allocate(strategy, instructionKw, declared);
  if (allocation.status === 'OUT_OF_RANGE' && !bestEffort) {
    throw new ServiceError(
      'OUT_OF_RANGE',
      `The instructionKw of ${instructionKw} is outside the period's declared range, ${describeRange(declared)}. ` +
        'Set bestEffort to come as near to it as the VPP can.',
      ['instructionKw'],
    );
  }

  const { setpointsKw, regionIndex, penaltyPerHour } = allocation;
  const { runningTurbines } = regionAt(strategy, regionIndex);
  const { startCosts, runningCostsPerHour } = splitStartCosts(fleet, inputs, setpointsKw, runningTurbines);
  const dispatch = await insertDispatch(tx, period, {
    ...allocation,
    strategyId,
    fleetId: fleet.id,
    derCount: fleet.ders.length,
    idempotencyKey,
    bestEffort,
    createdAt,
    startCost: startCosts.reduce((sum, part) => sum + part, 0),
    runningCostPerHour: runningCostsPerHour.reduce((sum, part) => sum + part, penaltyPerHour),
    derStartCosts: startCosts,
    derRunningCostsPerHour: runningCostsPerHour,
  });

  const payload: DispatchCreated = { dispatchId: dispatch.id };
  appendEvent(tx, { vppId: vpp.id, type: 'DISPATCH_CREATED', payload });
  await carryState(tx, context, vpp, {
    heldFrom: dispatch.startsAt,
    ders: fleet.ders,
    setpointsKw,
    runningTurbines,
  });
  const details = { startsAt: dispatch.startsAt, instructionKw, bestEffort };
  await audit(tx, context, { action: 'dispatchCreate', targetId: dispatch.id, vppId: vpp.id, details });
  return dispatch;
}

export function refuseEnded({ index, date, end }: Period, now: Date): void {
  if (end > now) return;
  throw new ServiceError(
    'PERIOD_ENDED',
    `Period ${index} of ${date} ended at ${end.toISOString()}. Only the present period and later ones can be dispatched.`,
    ['at'],
  );
}
