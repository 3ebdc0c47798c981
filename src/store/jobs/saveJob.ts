import type { Tx } from '../database.js';
import { appendEvent } from '../events/appendEvent.js';
import { type Job, Prisma } from '../generated/client.js';
import { replaceColumns } from '../replaceColumns.js';
import { isActive, type JobView } from './jobView.js';

/** Stores a job with what follows from its lists of periods, and tells its watchers. */
export async function saveJob(
  tx: Tx,
  given: Omit<Job, 'periodsFailed' | 'periodsTotal'>,
  now: Date,
): Promise<JobView> {
  const periodsFailed = given.failedPeriodIds.length;
  const job = {
    ...given,
    periodsFailed,
    periodsTotal: given.periodsDone + periodsFailed + given.pendingPeriodIds.length,
  };
  if (isActive(job) && job.pendingPeriodIds.length === 0)
    job.status = periodsFailed > 0 ? 'FAILED' : 'SUCCEEDED';
  if (!isActive(job)) job.finishedAt ??= now;

  await tx.$executeRaw`
    INSERT INTO "Job" SELECT * FROM json_populate_record(NULL::"Job", ${JSON.stringify(job)}::json)
    ON CONFLICT (id) DO UPDATE SET ${replaceColumns(Prisma.JobScalarFieldEnum)}`;
  const { pendingPeriodIds, failedPeriodIds, ...view } = job;
  appendEvent(tx, { vppId: job.vppId, type: 'JOB_UPDATED', payload: { job: view } });
  return view;
}
