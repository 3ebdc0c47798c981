import type { Prisma, Vpp } from '../../store/generated/client.js';
import { authorize, visibleVppIds } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Page, Paged } from '../page.js';

const OLDEST_FIRST: Prisma.VppOrderByWithRelationInput[] = [{ createdAt: 'asc' }, { id: 'asc' }];

export function listVpps(context: Context, page: Page): Promise<Paged<Vpp>> {
  const where = { id: { in: visibleVppIds(context) } };
  return context.db.withTenant(authorize(context, 'vpp:read'), async (tx) => ({
    nodes: await tx.vpp.findMany({ where, orderBy: OLDEST_FIRST, ...page }),
    totalCount: await tx.vpp.count({ where }),
  }));
}

export async function listVppsOfNetworks(context: Context, networkIds: readonly string[]): Promise<Vpp[][]> {
  const where = { id: { in: visibleVppIds(context) }, networkId: { in: [...networkIds] } };
  const vpps = await context.db.withTenant(authorize(context, 'vpp:read'), (tx) =>
    tx.vpp.findMany({ where, orderBy: OLDEST_FIRST }),
  );
  return networkIds.map((id) => vpps.filter(({ networkId }) => networkId === id));
}
