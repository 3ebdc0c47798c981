import type { StateRecord } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../../store/database.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { Vpp } from '../../store/generated/client.js';
import { saveStateRecords } from '../../store/schedules/stateRecords.js';
import type { Context } from '../context.js';
import { settleState } from './checkpoints.js';
import { recalculate } from './recalculate.js';

export interface CarriedOut {
  heldFrom: Date;
  ders: StoredDer[];
  setpointsKw: ArrayLike<number>;
  /** By their numbers in `ders`. */
  runningTurbines: number[];
}

/**
 * Notes what a dispatch does to storage and turbines, and recalculates what follows. Call it under the
 * VPP's lock.
 */
export async function carryState(tx: Tx, context: Context, vpp: Vpp, dispatch: CarriedOut): Promise<void> {
  const { heldFrom, ders, setpointsKw } = dispatch;
  const running = new Set(dispatch.runningTurbines);
  const values: StateRecord['values'] = {};
  ders.forEach(({ id, kind }, i) => {
    if (kind === 'STORAGE') values[id] = setpointsKw[i];
    if (kind === 'GAS_TURBINE') values[id] = Number(running.has(i));
  });
  if (Object.keys(values).length === 0) return;

  await saveStateRecords(tx, vpp.id, [{ kind: 'DISPATCH', atMs: heldFrom.getTime(), values }]);
  // In this order, since the period may just have ended, and its checkpoint must know of the dispatch.
  await settleState(tx, vpp, context.clock.now());
  // Earlier periods are looked at too, since they must now leave this one its energy.
  await recalculate(tx, context, vpp, { reason: 'STATE_CHANGED', at: heldFrom });
}
