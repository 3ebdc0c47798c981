import { checkValue } from '../../formats/case/checkFields.js';
import { amount } from '../../formats/case/fields.js';
import { Place, quote } from '../../formats/case/place.js';
import { loadDispatches, type RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import { saveMeterReadings } from '../../store/dispatches/saveMeterReadings.js';
import { loadFleetSnapshots } from '../../store/fleets/loadFleetSnapshots.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import { lockVpp } from '../../store/locks.js';
import { audit } from '../access/audit.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { enforceLimit, notFound } from '../errors.js';
import { announceChange } from '../planning/changeVpp.js';

export interface MeteredPowerReport {
  dispatchId: string;
  meteredKw?: number | null;
  entries: readonly { derId: string; meteredKw: number }[];
}

/** Metered power is only kept. It moves no state: a storage's reading does that. */
export function reportMeteredPower(
  context: Context,
  report: MeteredPowerReport,
): Promise<{ dispatch: RecordedDispatch }> {
  const { dispatchId: id, meteredKw, entries } = report;
  return context.db.withTenant(authorize(context, 'vpp:operate'), async (tx) => {
    const dispatch = await tx.dispatch.findUnique({ where: { id }, select: { vppId: true, fleetId: true } });
    if (!dispatch || !canSeeVpp(context, dispatch.vppId) || !(await lockVpp(tx, dispatch.vppId))) {
      throw notFound('dispatch', id, ['dispatchId']);
    }
    const { vppId, fleetId } = dispatch;
    enforceLimit(entries.length, context.config.limits.maxEntriesPerCall, 'entries', ['entries']);
    const readings = checkReport(report, (await loadFleetSnapshots(tx, [fleetId])).get(fleetId)!.ders);

    await saveMeterReadings(tx, id, readings);
    if (meteredKw != null) await tx.dispatch.updateMany({ where: { id }, data: { meteredKw } });
    announceChange(tx, vppId);
    const details = { meteredKw, entryCount: entries.length };
    await audit(tx, context, { action: 'meteredPowerReport', targetId: id, vppId, details });
    return { dispatch: (await loadDispatches(tx, { id }))[0] };
  });
}

function checkReport(
  { meteredKw, entries }: MeteredPowerReport,
  ders: StoredDer[],
): { derIndex: number; meteredKw: number }[] {
  const place = new Place('The report');
  if (meteredKw != null) checkValue(amount, meteredKw, place, ['meteredKw']);
  else if (entries.length === 0) place.report('REQUIRED', ['meteredKw'], 'or entries must be given.');

  const indexOfId = new Map(ders.map(({ id }, index) => [id, index]));
  const seen = new Set<string>();
  entries.forEach(({ derId, meteredKw }, position) => {
    const field = ['entries', position, 'derId'];
    if (!indexOfId.has(derId))
      place.report('UNKNOWN_DER', field, `is ${quote(derId)}, which is no DER of this dispatch.`);
    else if (seen.has(derId))
      place.report('INVALID_VALUE', field, 'names a DER that an earlier entry names too.');
    seen.add(derId);
    checkValue(amount, meteredKw, place, ['entries', position, 'meteredKw']);
  });
  place.throwIssues();
  return entries.map(({ derId, meteredKw }) => ({ derIndex: indexOfId.get(derId)!, meteredKw }));
}
