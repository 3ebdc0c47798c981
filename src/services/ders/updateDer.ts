import type { Der } from '../../dispatch/der.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import type { Patch } from '../patch.js';
import { changeDer } from './changeDer.js';
import { checkDerEdits } from './checkDerEdits.js';
import { OPERATING_FIELDS, storeDers } from './storeDers.js';

export function updateDer(
  context: Context,
  id: string,
  patch: Patch<Der>,
): Promise<{ der: StoredDer; job: JobView | null }> {
  const permission = Object.keys(patch).every((field) => OPERATING_FIELDS[field])
    ? 'vpp:operate'
    : 'vpp:configure';
  return changeDer(
    context,
    permission,
    id,
    { action: 'derUpdate', details: patch },
    async (tx, { vpp, fleet, der }) => {
      const edits = [{ stored: der, patch }];
      const ders = await checkDerEdits(tx, context, vpp, fleet, edits, () => ['input']);
      return { der: ders[0], job: await storeDers(tx, context, vpp, edits, ders) };
    },
  );
}
