import type { Tx } from '../../store/database.js';
import type { AuditEntry } from '../../store/generated/client.js';
import type { Context } from '../context.js';
import { badCursor, type Paged } from '../page.js';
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

export interface AuditQuery {
  vppId?: string | null;
  action?: string | null;
  from?: Date | null;
  to?: Date | null;
  /** The id of an entry. The log grows at its head, so a page cannot be named by an offset. */
  after?: string | null;
}

export function listAuditEntries(
  context: Context,
  { vppId, action, from, to, after }: AuditQuery,
  take: number,
): Promise<Paged<AuditEntry>> {
  const where = {
    vppId: vppId ?? undefined,
    action: action ?? undefined,
    occurredAt: { gte: from ?? undefined, lt: to ?? undefined },
  };
  return context.db.withTenant(authorize(context, 'audit:read'), async (tx) => {
    const last = after == null ? undefined : await tx.auditEntry.findUnique({ where: { id: after } });
    if (last === null) throw badCursor();
    const older = { ...where, position: { lt: last?.position } };
    return {
      nodes: await tx.auditEntry.findMany({ where: older, orderBy: { position: 'desc' }, take }),
      totalCount: await tx.auditEntry.count({ where }),
    };
  });
}
