import { activeJobs } from '../../store/jobs/activeJobs.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { deleteUnusedRegionSets } from '../../store/strategies/pruneStrategies.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { announceChange, changeVpp } from '../planning/changeVpp.js';
import { recalculate } from '../planning/recalculate.js';
import { noSuchDay } from './findDays.js';

export function deleteDay(
  context: Context,
  vppId: string,
  date: string,
): Promise<{ deletedId: string; job: JobView | null }> {
  const change = { action: 'operatingDayDelete', vppId, details: { date } };
  return changeVpp(context, 'vpp:configure', change, async (tx, vpp) => {
    const now = context.clock.now();
    const day = await tx.operatingDay.findUnique({
      where: { vppId_date: { vppId, date } },
      include: { periods: true },
    });
    if (!day) throw noSuchDay(date, ['date']);
    if (await tx.dispatch.count({ where: { vppId, date } })) {
      throw new ServiceError('IN_USE', `The operating day ${date} has dispatches, which must be kept.`, [
        'date',
      ]);
    }

    const gone = new Set(day.periods.map(({ id }) => id));
    for (const job of await activeJobs(tx, vppId)) {
      const pendingPeriodIds = job.pendingPeriodIds.filter((id) => !gone.has(id));
      if (pendingPeriodIds.length === job.pendingPeriodIds.length) continue;
      await saveJob(
        tx,
        { ...job, pendingPeriodIds, status: pendingPeriodIds.length > 0 ? job.status : 'CANCELLED' },
        now,
      );
    }
    await tx.operatingDay.delete({ where: { id: day.id } });
    await deleteUnusedRegionSets(tx, vppId);
    await tx.forecast.deleteMany({ where: { vppId, from: { gte: day.start }, to: { lte: day.end } } });
    // What has been measured stays true.
    await tx.stateRecord.deleteMany({ where: { vppId, at: { gte: day.start, gt: now, lt: day.end } } });
    announceChange(tx, vppId);
    return {
      deletedId: day.id,
      job: await recalculate(tx, context, vpp, { reason: 'STATE_CHANGED', from: day.end }),
    };
  });
}
