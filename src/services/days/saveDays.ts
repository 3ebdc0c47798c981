import { Place } from '../../formats/case/place.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { enforceLimit } from '../errors.js';
import { changeVpp, type WriteOptions } from '../planning/changeVpp.js';
import { type DayView, WITHOUT_PROFILES } from './findDays.js';
import { checkDayPatch, type DayPatch, type DaysReport, storeDays } from './storeDays.js';

/** Opens those of these days that the VPP lacks, and replaces the given inputs of the others. */
export function saveDays(
  context: Context,
  vppId: string,
  patches: DayPatch[],
  { action = 'operatingDayUpdate', dryRun, ...report }: WriteOptions & DaysReport = {},
): Promise<{ days: DayView[]; job: JobView | null }> {
  const dates = patches.map(({ date }) => date);
  return changeVpp(context, 'vpp:operate', { action, dryRun, vppId, details: { dates } }, async (tx, vpp) => {
    enforceLimit(dates.length, context.config.limits.maxDaysPerImport, 'days in an import');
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
    if (dryRun) return { days: [], job: null };

    const job = await storeDays(tx, context, vpp, fleet, changes, report);
    return {
      days: await tx.operatingDay.findMany({ where, orderBy: { date: 'asc' }, omit: WITHOUT_PROFILES }),
      job,
    };
  });
}
