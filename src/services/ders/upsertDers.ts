import type { Der } from '../../dispatch/der.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { changeVpp, type WriteOptions } from '../planning/changeVpp.js';
import { checkDerEdits } from './checkDerEdits.js';
import { storeDers } from './storeDers.js';

/** Adds DERs to a VPP. Where it has one of that name, the fields that are given replace that one's. */
export function upsertDers(
  context: Context,
  vppId: string,
  given: Der[],
  { action = 'derUpdate', dryRun }: WriteOptions = {},
): Promise<{ ders: StoredDer[]; createdCount: number; job: JobView | null }> {
  const change = { action, dryRun, vppId, details: { ders: given.length } };
  return changeVpp(context, 'vpp:configure', change, async (tx, vpp) => {
    const fleet = await loadFleet(tx, vpp);
    const byName = new Map(fleet.ders.map((der) => [der.name, der]));
    const edits = given.map((patch) => ({ stored: byName.get(patch.name), patch }));
    const ders = await checkDerEdits(tx, context, vpp, fleet, edits, (i) => ['ders', i]);
    const createdCount = edits.filter(({ stored }) => !stored).length;
    return { ders, createdCount, job: dryRun ? null : await storeDers(tx, context, vpp, edits, ders) };
  });
}
