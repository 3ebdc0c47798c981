import type { Tx } from '../../store/database.js';
import type { AuditEntry } from '../../store/generated/client.js';
import type { Context } from '../context.js';
import type { Page, Paged } from '../page.js';
import { authorize } from './authorize.js';

export interface Change {
  /** The mutation's name. */
  action: string;
  targetId?: string;
  vppId?: string | null;
  /** A short account of the change. Never a secret, nor a whole file. */
  details?: object;
}

/** Records who changed what. It is part of the change's transaction, so neither exists without the other. */
export async function audit(tx: Tx, { principal, clock }: Context, change: Change): Promise<void> {
  await tx.auditEntry.createMany({
    data: { ...change, occurredAt: clock.now(), actorId: principal.id, actorName: principal.name },
  });
}

export interface AuditFilter {
  vppId?: string | null;
  action?: string | null;
  from?: Date | null;
  to?: Date | null;
}

export function listAuditEntries(
  context: Context,
  filter: AuditFilter,
  page: Page,
): Promise<Paged<AuditEntry>> {
  const where = {
    vppId: filter.vppId ?? undefined,
    action: filter.action ?? undefined,
    occurredAt: { gte: filter.from ?? undefined, lt: filter.to ?? undefined },
  };
  return context.db.withTenant(authorize(context, 'audit:read'), async (tx) => ({
    nodes: await tx.auditEntry.findMany({ where, orderBy: { id: 'desc' }, ...page }),
    totalCount: await tx.auditEntry.count({ where }),
  }));
}
