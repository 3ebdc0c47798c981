import { fitToPeriods } from '../../dispatch/timeline/fitToPeriods.js';
import type { Forecast } from '../../dispatch/timeline/forecast.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { TimeWindow } from '../../store/schedules/loadSchedules.js';
import { saveForecasts } from '../../store/schedules/saveForecasts.js';
import type { Context } from '../context.js';
import { changeVpp } from '../planning/changeVpp.js';
import { recalculate } from '../planning/recalculate.js';
import { issueTime } from './issueTime.js';
import { reasonFor } from './reasonFor.js';

export interface ReportOptions {
  /** The mutation's name, for the audit log. */
  action: string;
  issuedAt?: Date | null;
}

/**
 * Stores the forecasts that `read` has checked against the fleet, and recalculates the periods they
 * outdate.
 */
export function reportForecasts(
  context: Context,
  vppId: string,
  read: (fleet: StoredFleet) => Forecast[],
  { action, issuedAt: claimed }: ReportOptions,
): Promise<{ job: JobView | null }> {
  const details = { issuedAt: claimed };
  return changeVpp(context, 'vpp:operate', { action, vppId, details }, async (tx, vpp) => {
    const fleet = await loadFleet(tx, vpp);
    const forecasts = fitToPeriods(vpp, read(fleet));
    const issuedAt = await issueTime(tx, context, vppId, claimed);
    const reason = reasonFor(forecasts);
    if (!reason) return { job: null };

    await saveForecasts(tx, vppId, forecasts, issuedAt);
    const { from, to } = windowOf(forecasts);
    Object.assign(details, { forecasts: forecasts.length, from, to });
    return {
      job: await recalculate(tx, context, vpp, {
        reason,
        from,
        to: movesEnergy(fleet, forecasts) ? undefined : to,
      }),
    };
  });
}

function windowOf(forecasts: Forecast[]): TimeWindow {
  return {
    from: new Date(forecasts.reduce((ms, { fromMs }) => Math.min(ms, fromMs), Infinity)),
    to: new Date(forecasts.reduce((ms, { toMs }) => Math.max(ms, toMs), -Infinity)),
  };
}

/** What a storage does in one period bears on all that follow. */
function movesEnergy({ ders }: StoredFleet, forecasts: Forecast[]): boolean {
  const storageIds = new Set(ders.flatMap(({ id, kind }) => (kind === 'STORAGE' ? id : [])));
  return forecasts.some(({ subject, field }) => field !== 'costPerKwh' && storageIds.has(subject));
}
