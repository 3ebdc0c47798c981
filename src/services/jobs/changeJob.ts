import type { Tx } from '../../store/database.js';
import type { Job } from '../../store/generated/client.js';
import { isActive, type JobView } from '../../store/jobs/jobView.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { lockVpp } from '../../store/locks.js';
import { audit } from '../access/audit.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import { queueJob } from '../planning/queueJob.js';

export function cancelJob(context: Context, id: string): Promise<{ job: JobView }> {
  return changeJob(context, 'jobCancel', id, (tx, job) => {
    if (!isActive(job)) throw invalidState(`The job has already ended as ${job.status}.`);
    return saveJob(tx, { ...job, status: 'CANCELLED' }, context.clock.now());
  });
}

export function retryJob(context: Context, id: string): Promise<{ job: JobView }> {
  return changeJob(
    context,
    'jobRetry',
    id,
    async (tx, { vppId, status, pendingPeriodIds, failedPeriodIds }) => {
      if (status !== 'FAILED' && status !== 'CANCELLED') {
        throw invalidState(
          `Only a job that failed or was cancelled can be retried, and this one is ${status}.`,
        );
      }
      const undone = await tx.period.findMany({
        where: { id: { in: [...pendingPeriodIds, ...failedPeriodIds] } },
        select: { id: true },
      });
      const job = await queueJob(
        tx,
        context,
        vppId,
        'REQUESTED',
        undone.map((period) => period.id),
      );
      if (!job) throw invalidState('The periods that the job left undone have been deleted.');
      return job;
    },
  );
}

function changeJob(
  context: Context,
  action: string,
  id: string,
  work: (tx: Tx, job: Job) => Promise<JobView>,
): Promise<{ job: JobView }> {
  return context.db.withTenant(authorize(context, 'vpp:operate'), async (tx) => {
    const owner = await tx.job.findUnique({ where: { id }, select: { vppId: true } });
    const isLocked = owner && canSeeVpp(context, owner.vppId) && (await lockVpp(tx, owner.vppId));
    const found = isLocked && (await tx.job.findUnique({ where: { id } }));
    if (!found) throw notFound('job', id, ['id']);
    const job = await work(tx, found);
    await audit(tx, context, { action, targetId: id, vppId: job.vppId });
    return { job };
  });
}

function invalidState(message: string): ServiceError {
  return new ServiceError('INVALID_STATE', message, ['id']);
}
