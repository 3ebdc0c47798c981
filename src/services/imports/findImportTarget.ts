import type { ForecastVpp } from '../../formats/forecast/readForecast.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import { authorize } from '../access/authorize.js';
import type { Permission } from '../access/permissions.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';

/** The VPP that a file is read against. Reading is slow, so it happens outside any transaction. */
export function findImportTarget(
  context: Context,
  permission: Permission,
  vppId: string,
): Promise<StoredFleet & ForecastVpp> {
  return context.db.withTenant(
    authorize(context, permission, vppId),
    async (tx) => {
      const vpp = await tx.vpp.findFirst({ where: { id: vppId } });
      if (!vpp) throw notFound('VPP', vppId, ['vppId']);
      return { ...(await loadFleet(tx, vpp)), timeZone: vpp.timeZone, currency: vpp.currency };
    },
    { snapshot: true },
  );
}
