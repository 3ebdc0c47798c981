import { loadFleets } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';

/** A VPP's present DERs, network and settings. */
export async function findFleet(context: Context, vppId: string): Promise<StoredFleet> {
  const [fleet] = await findFleets(context, [vppId]);
  if (!fleet) throw notFound('VPP', vppId, ['vppId']);
  return fleet;
}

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
