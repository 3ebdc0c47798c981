import type { Prisma } from '../../store/generated/client.js';
import { loadNetworks, type StoredNetwork } from '../../store/networks/loadNetworks.js';
import { authorize, visibleVppIds } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Page, Paged } from '../page.js';

export async function findNetworks(
  context: Context,
  ids: readonly string[],
): Promise<(StoredNetwork | null)[]> {
  const { nodes } = await readNetworks(context, { id: { in: [...ids] } });
  return ids.map((id) => nodes.find((network) => network.id === id) ?? null);
}

/** Oldest first. */
export function listNetworks(context: Context, page: Page): Promise<Paged<StoredNetwork>> {
  return readNetworks(context, {}, page);
}

/** A confined credential sees only the networks of its VPPs. */
function readNetworks(
  context: Context,
  filter: Prisma.NetworkWhereInput,
  page?: Page,
): Promise<Paged<StoredNetwork>> {
  const vppIds = visibleVppIds(context);
  const where = { ...filter, vpps: vppIds && { some: { id: { in: vppIds } } } };
  return context.db.withTenant(
    authorize(context, 'network:read'),
    async (tx) => {
      const orderBy = [{ createdAt: 'asc' as const }, { id: 'asc' as const }];
      const ids = (await tx.network.findMany({ where, orderBy, select: { id: true }, ...page })).map(
        ({ id }) => id,
      );
      const networks = await loadNetworks(tx, ids);
      return { nodes: ids.map((id) => networks.get(id)!), totalCount: await tx.network.count({ where }) };
    },
    { snapshot: true },
  );
}
