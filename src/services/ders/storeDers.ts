import type { Tx } from '../../store/database.js';
import { saveDers } from '../../store/fleets/saveDers.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { RecalculationReason, Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { changedFields } from '../patch.js';
import { renewFleet } from '../planning/changeVpp.js';
import { recalculate, recalculateAll } from '../planning/recalculate.js';
import { saveReadings } from '../planning/saveReadings.js';
import type { DerEdit } from './checkDerEdits.js';

/** The fields that reach a strategy only through its periods' inputs, and that operators may change. */
export const OPERATING_FIELDS: Partial<Record<string, RecalculationReason>> = {
  costPerKwh: 'COST_CHANGED',
  plannedKw: 'PLAN_CHANGED',
  energyKwh: 'STATE_CHANGED',
  running: 'STATE_CHANGED',
};

/** Stores checked edits, and recalculates what they bear on. A state that is given counts as a reading. */
export async function storeDers(
  tx: Tx,
  context: Context,
  before: Vpp,
  edits: DerEdit[],
  ders: StoredDer[],
): Promise<JobView | null> {
  await saveDers(tx, before.id, ders);
  const vpp = await renewFleet(tx, before);
  const now = context.clock.now();
  const readings = ders.flatMap(({ id, energyKwh, running }, i) => {
    const { stored, patch } = edits[i];
    const isRead = stored && (patch.energyKwh != null || patch.running != null);
    return isRead ? { derId: id, at: now, value: Number(energyKwh ?? running) } : [];
  });
  const at = await saveReadings(tx, vpp, readings);

  const changed = ders.flatMap((der, i) => changedFields<Partial<StoredDer>>(edits[i].stored ?? {}, der));
  const reasons = changed.map((field) => OPERATING_FIELDS[field]);
  if (reasons.includes(undefined)) {
    const isOnlyCost = changed.every((field) => /cost/i.test(field));
    return recalculateAll(tx, context, vpp, isOnlyCost ? 'COST_CHANGED' : 'DER_CHANGED');
  }
  const reason = reasons[0] ?? (at && 'STATE_CHANGED');
  return reason ? recalculate(tx, context, vpp, { reason, at }) : null;
}
