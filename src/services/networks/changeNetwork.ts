import { type Draft, Place, quote } from '../../formats/case/place.js';
import type { Network } from '../../grid/network.js';
import { loadFleets } from '../../store/fleets/loadFleets.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { lockNetwork, lockVppsOfNetwork } from '../../store/locks.js';
import { bareNetwork, loadNetworks, type StoredNetwork } from '../../store/networks/loadNetworks.js';
import { saveNetwork } from '../../store/networks/saveNetwork.js';
import { deleteForecastsOfOtherBuses } from '../../store/schedules/deleteForecastsOfOtherBuses.js';
import { audit, type Change } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { changedFields } from '../patch.js';
import { renewFleet, type WriteOptions } from '../planning/changeVpp.js';
import { settleState } from '../planning/checkpoints.js';
import { recalculateAll } from '../planning/recalculate.js';
import { acceptNetwork } from './acceptNetwork.js';
import { checkDersAreConnected } from './checkDersAreConnected.js';

export interface NetworkChange {
  network: StoredNetwork | null;
  jobs: JobView[];
}

/** Replaces a network with what `revise` makes of it, and recalculates the VPPs that use it. */
export function changeNetwork(
  context: Context,
  id: string,
  { dryRun, ...change }: Change & WriteOptions,
  revise: (network: Network, place: Place) => Draft<Network>,
): Promise<NetworkChange> {
  return context.db.withTenant(authorize(context, 'network:write'), async (tx) => {
    if (!(await lockNetwork(tx, id))) throw notFound('network', id, ['id']);
    const vpps = await lockVppsOfNetwork(tx, id);
    const before = bareNetwork((await loadNetworks(tx, [id])).get(id)!);
    const place = new Place('The network', ['input']);
    const draft = revise(before, place);
    for (const [i, { ders }] of (await loadFleets(tx, vpps)).entries()) {
      checkDersAreConnected(ders, draft, place.within(`VPP ${quote(vpps[i].name)}`));
    }
    const after = acceptNetwork(context, draft, place);
    if (dryRun) return { network: null, jobs: [] };

    for (const vpp of vpps) await settleState(tx, vpp, context.clock.now());
    const network = await saveNetwork(tx, after, id);
    const jobs = [];
    for (const vpp of vpps) {
      const renewed = await renewFleet(tx, vpp);
      if (isSameGrid(before, after)) continue;
      await deleteForecastsOfOtherBuses(tx, vpp.id, after);
      jobs.push(await recalculateAll(tx, context, renewed, 'NETWORK_CHANGED'));
    }
    await audit(tx, context, { ...change, targetId: id });
    return { network, jobs: jobs.filter((job) => job !== null) };
  });
}

function isSameGrid(before: Network, after: Network): boolean {
  const areSame = (was: object[], are: object[]): boolean =>
    was.length === are.length && was.every((part, i) => changedFields(part, are[i]).length === 0);
  return (
    changedFields(before, after).every((field) => ['name', 'buses', 'lines'].includes(field)) &&
    areSame(before.buses, after.buses) &&
    areSame(before.lines, after.lines)
  );
}
