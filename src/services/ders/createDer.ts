import type { Der } from '../../dispatch/der.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Patch } from '../patch.js';
import { lockForChange } from '../planning/changeVpp.js';
import { checkDerEdits } from './checkDerEdits.js';
import { storeDers } from './storeDers.js';

export function createDer(
  context: Context,
  vppId: string,
  patch: Patch<Der>,
): Promise<{ der: StoredDer; job: JobView | null }> {
  return context.db.withTenant(authorize(context, 'vpp:configure', vppId), async (tx) => {
    const vpp = await lockForChange(tx, context, vppId);
    const edits = [{ patch }];
    const [der] = await checkDerEdits(tx, context, vpp, await loadFleet(tx, vpp), edits, () => ['input']);
    await audit(tx, context, { action: 'derCreate', targetId: der.id, vppId, details: patch });
    return { der, job: await storeDers(tx, context, vpp, edits, [der]) };
  });
}
