import { loadFleets } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';

/** VPPs' present DERs, networks and settings. */
export function findFleets(
  context: Context,
  vppIds: readonly string[],
): Promise<(StoredFleet | undefined)[]> {
  return context.db.withTenant(
    authorize(context, 'vpp:read'),
    async (tx) => {
      const vpps = await tx.vpp.findMany({
        where: { id: { in: vppIds.filter((id) => canSeeVpp(context, id)) } },
      });
      const fleets = new Map((await loadFleets(tx, vpps)).map((fleet, i) => [vpps[i].id, fleet]));
      return vppIds.map((id) => fleets.get(id));
    },
    { snapshot: true },
  );
}
