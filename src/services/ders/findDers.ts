import type { StoredDer } from '../../store/fleets/storedFleet.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { findFleets } from '../vpps/findFleets.js';

export async function findDers(context: Context, ids: readonly string[]): Promise<(StoredDer | null)[]> {
  const owners = await context.db.withTenant(authorize(context, 'vpp:read'), (tx) =>
    tx.der.groupBy({ by: 'vppId', where: { id: { in: [...ids] } } }),
  );
  const fleets = await findFleets(
    context,
    owners.map(({ vppId }) => vppId),
  );
  const byId = new Map(fleets.flatMap((fleet) => fleet?.ders ?? []).map((der) => [der.id, der]));
  return ids.map((id) => byId.get(id) ?? null);
}
