import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredDer, StoredFleet } from '../../store/fleets/storedFleet.js';
import type { Vpp } from '../../store/generated/client.js';
import { audit, type Change } from '../access/audit.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Permission } from '../access/permissions.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { lockForChange } from '../planning/changeVpp.js';

/** The frame of a change to one DER, as `changeVpp` is for its VPP. */
export function changeDer<Result>(
  context: Context,
  permission: Permission,
  id: string,
  { action, details }: Change,
  work: (tx: Tx, found: { vpp: Vpp; fleet: StoredFleet; der: StoredDer }) => Promise<Result>,
): Promise<Result> {
  return context.db.withTenant(authorize(context, permission), async (tx) => {
    const row = await tx.der.findUnique({ where: { id }, select: { vppId: true } });
    if (!row || !canSeeVpp(context, row.vppId)) throw notFound('DER', id, ['id']);
    const vpp = await lockForChange(tx, context, row.vppId);
    const fleet = await loadFleet(tx, vpp);
    const der = fleet.ders.find((der) => der.id === id);
    if (!der) throw notFound('DER', id, ['id']);
    const result = await work(tx, { vpp, fleet, der });
    await audit(tx, context, {
      action,
      targetId: id,
      vppId: vpp.id,
      details: { name: der.name, ...details },
    });
    return result;
  });
}
