import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Period } from '../../dispatch/periods.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import { lockVpp } from '../../store/locks.js';
import { loadSchedule } from '../../store/schedules/loadSchedules.js';
import { notFound, ServiceError } from '../errors.js';
import { stepsIn } from './stepsIn.js';

/**
 * What a period's strategy would be built from now. It holds the VPP's lock for the rest of the
 * transaction.
 */
export async function currentInputs(
  tx: Tx,
  vppId: string,
  { start, end }: Pick<Period, 'start' | 'end'>,
): Promise<{ fleet: StoredFleet; inputs: PeriodInputs }> {
  const vpp = await lockVpp(tx, vppId);
  if (!vpp) throw notFound('VPP', vppId, ['vppId']);
  const window = { from: start, to: end };
  const fleet = await loadFleet(tx, vpp);
  const { value: step } = await stepsIn(fleet, await loadSchedule(tx, vppId, window), window).next();
  if (!step) throw noPeriodAt(start);
  return { fleet, inputs: step.inputs() };
}

export function noPeriodAt(at: Date): ServiceError {
  return new ServiceError('NO_STRATEGY', `The VPP has no operating day at ${at.toISOString()}.`, ['at']);
}
