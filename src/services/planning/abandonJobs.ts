import { activeJobs } from '../../store/jobs/activeJobs.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { lockVpp } from '../../store/locks.js';
import type { Services } from '../context.js';
import { announceChange } from './changeVpp.js';
import type { PartitionTask } from './queueJob.js';

const REASON = 'The server failed at this work several times, and gave it up.';

/** Fails all that a VPP's jobs still wait for. It is the last resort by which every job ends. */
export function abandonJobs({ db, clock }: Services, { tenantId, vppId }: PartitionTask): Promise<void> {
  return db.withTenant(tenantId, async (tx) => {
    if (!(await lockVpp(tx, vppId))) return;
    for (const job of await activeJobs(tx, vppId)) {
      await tx.period.updateMany({ where: { id: { in: job.pendingPeriodIds } }, data: { error: REASON } });
      const failedPeriodIds = [...job.failedPeriodIds, ...job.pendingPeriodIds];
      await saveJob(
        tx,
        { ...job, pendingPeriodIds: [], failedPeriodIds, error: job.error ?? REASON },
        clock.now(),
      );
    }
    announceChange(tx, vppId);
  });
}
