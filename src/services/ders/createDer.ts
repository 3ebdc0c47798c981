import type { Der } from '../../dispatch/der.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import type { Patch } from '../patch.js';
import { changeVpp } from '../planning/changeVpp.js';
import { checkDerEdits } from './checkDerEdits.js';
import { storeDers } from './storeDers.js';

export function createDer(
  context: Context,
  vppId: string,
  patch: Patch<Der>,
): Promise<{ der: StoredDer; job: JobView | null }> {
  return changeVpp(
    context,
    'vpp:configure',
    { action: 'derCreate', vppId, details: patch },
    async (tx, vpp) => {
      const edits = [{ patch }];
      const ders = await checkDerEdits(tx, context, vpp, await loadFleet(tx, vpp), edits, () => ['input']);
      return { der: ders[0], job: await storeDers(tx, context, vpp, edits, ders) };
    },
  );
}
