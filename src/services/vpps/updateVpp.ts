import { effectiveSettings } from '../../dispatch/effectiveSettings.js';
import { Place } from '../../formats/case/place.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { deleteForecastsOfOtherBuses } from '../../store/schedules/deleteForecastsOfOtherBuses.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { checkDersAreConnected } from '../networks/checkDersAreConnected.js';
import { changedFields, patched } from '../patch.js';
import { lockForChange, renewFleet } from '../planning/changeVpp.js';
import { recalculate, recalculateAll } from '../planning/recalculate.js';
import { checkVpp, fieldsOf, networkToConnect, type VppFields } from './checkVpp.js';
import type { VppInput } from './createVpp.js';

export function updateVpp(
  context: Context,
  id: string,
  input: VppInput,
): Promise<{ vpp: Vpp; job: JobView | null }> {
  const { networkId, settings, ...given } = input;
  const tenantId = authorize(context, 'vpp:configure', id);
  if (networkId !== undefined) authorize(context, 'network:write');

  return context.db.withTenant(tenantId, async (tx) => {
    const newNetwork = networkId == null ? undefined : await networkToConnect(tx, networkId);
    const before = await lockForChange(tx, context, id);
    const fleet = await loadFleet(tx, before);
    const network = networkId === undefined ? fleet.network : newNetwork;

    const place = new Place('The VPP', ['input']);
    const merged = { ...patched(fieldsOf(before), given), settings: patched(fleet.settings, settings ?? {}) };
    const draft = checkVpp(merged, network, place);
    if (newNetwork) checkDersAreConnected(fleet.ders, newNetwork, place.within('The VPP', 'networkId'));
    for (const field of ['timeZone', 'periodMinutes'] as const) {
      if (!draft[field] || draft[field] === before[field]) continue;
      if (await tx.operatingDay.count({ where: { vppId: id } })) {
        place.report('INVALID_VALUE', [field], 'cannot change while the VPP has operating days.');
      }
    }
    const { description = null, ...fields } = place.accept<VppFields>(draft);

    const vpp = await renewFleet(tx, before, {
      ...fields,
      description,
      settings: { ...fields.settings },
      networkId,
    });
    await audit(tx, context, { action: 'vppUpdate', targetId: id, vppId: id, details: input });
    return { vpp, job: await followChange(tx, context, vpp, fleet, vpp.networkId !== before.networkId) };
  });
}

async function followChange(
  tx: Tx,
  context: Context,
  vpp: Vpp,
  before: StoredFleet,
  hasOtherNetwork: boolean,
): Promise<JobView | null> {
  const after = await loadFleet(tx, vpp);
  const changed = changedFields(
    effectiveSettings(before.settings, !!before.network),
    effectiveSettings(after.settings, !!after.network),
  );
  if (changed.includes('instructionBasis')) {
    await tx.period.updateMany({
      where: { vppId: vpp.id, end: { gt: context.clock.now() } },
      data: { declaredMinKw: null, declaredMaxKw: null },
    });
  }
  if (hasOtherNetwork) {
    await deleteForecastsOfOtherBuses(tx, vpp.id, after.network);
    return recalculateAll(tx, context, vpp, 'NETWORK_CHANGED');
  }
  if (changed.some((field) => field !== 'recalcThreshold'))
    return recalculateAll(tx, context, vpp, 'SETTINGS_CHANGED');
  // A lower threshold may be exceeded by forecasts that were let pass.
  return changed.length > 0 ? recalculate(tx, context, vpp, { reason: 'SETTINGS_CHANGED' }) : null;
}
