import type { Calendar } from '../../dispatch/periods.js';
import { Place } from '../../formats/case/place.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { enforceLimit, ServiceError } from '../errors.js';
import { changeVpp, type WriteOptions } from '../planning/changeVpp.js';
import { issueTime } from '../reports/issueTime.js';
import { type DayView, WITHOUT_PROFILES } from './findDays.js';
import { checkDayPatch, type DayPatch, type DaysReport, storeDays } from './storeDays.js';

export interface SaveOptions extends WriteOptions, DaysReport {
  /** The one that the series were fitted to, where that was done outside the VPP's lock. */
  calendar?: Calendar;
}

/** Opens those of these days that the VPP lacks, and replaces the given inputs of the others. */
export function saveDays(
  context: Context,
  vppId: string,
  patches: DayPatch[],
  { action = 'operatingDayUpdate', dryRun, calendar, ...report }: SaveOptions = {},
): Promise<{ days: DayView[]; job: JobView | null }> {
  const dates = patches.map(({ date }) => date);
  return changeVpp(context, 'vpp:operate', { action, dryRun, vppId, details: { dates } }, async (tx, vpp) => {
    enforceLimit(dates.length, context.config.limits.maxDaysPerImport, 'days in an import');
    if (calendar && (calendar.timeZone !== vpp.timeZone || calendar.periodMinutes !== vpp.periodMinutes)) {
      const message = "The VPP's timeZone or periodMinutes changed while the file was read. Send it again.";
      throw new ServiceError('INVALID_STATE', message, ['vppId']);
    }
    const where = { vppId, date: { in: dates } };
    const storedByDate = new Map((await tx.operatingDay.findMany({ where })).map((day) => [day.date, day]));
    const fleet = await loadFleet(tx, vpp);
    const place = new Place('The days');
    const changes = patches.map((patch) =>
      checkDayPatch(
        vpp,
        fleet,
        { patch, stored: storedByDate.get(patch.date) },
        place.within(`Day ${patch.date}`),
      ),
    );
    place.throwIssues();
    if (dryRun) {
      await issueTime(tx, context, vppId, report.issuedAt);
      return { days: [], job: null };
    }

    const job = await storeDays(tx, context, vpp, fleet, changes, report);
    return {
      days: await tx.operatingDay.findMany({ where, orderBy: { date: 'asc' }, omit: WITHOUT_PROFILES }),
      job,
    };
  });
}
