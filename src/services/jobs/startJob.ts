import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { changeVpp } from '../planning/changeVpp.js';
import { queueJob } from '../planning/queueJob.js';

export interface JobRequest {
  vppId: string;
  date?: string | null;
  from?: Date | null;
  to?: Date | null;
}

export function startJob(context: Context, { vppId, date, from, to }: JobRequest): Promise<{ job: JobView }> {
  return changeVpp(
    context,
    'vpp:operate',
    { action: 'jobStart', vppId, details: { date, from, to } },
    async (tx) => {
      const periods = await tx.period.findMany({
        where: {
          vppId,
          date: date ?? undefined,
          end: { gt: from ?? undefined },
          start: { lt: to ?? undefined },
        },
        select: { id: true },
      });
      const job = await queueJob(
        tx,
        context,
        vppId,
        'REQUESTED',
        periods.map(({ id }) => id),
      );
      if (!job) throw new ServiceError('NOT_FOUND', 'The VPP has no operating day in that time.');
      return { job };
    },
  );
}
