import type { Job, JobStatus } from '../generated/client.js';

export const ACTIVE_STATUSES: JobStatus[] = ['QUEUED', 'RUNNING'];

/** The lists can be long, and only the workers need them. */
export const WITHOUT_PERIOD_IDS = { pendingPeriodIds: true, failedPeriodIds: true } as const;
export type JobView = Omit<Job, keyof typeof WITHOUT_PERIOD_IDS>;

export function isActive({ status }: JobView): boolean {
  return ACTIVE_STATUSES.includes(status);
}

/** A job that has been through JSON, as in an event. */
export function reviveJob(job: JobView): JobView {
  const { createdAt, startedAt, finishedAt } = job;
  return {
    ...job,
    createdAt: new Date(createdAt),
    startedAt: startedAt && new Date(startedAt),
    finishedAt: finishedAt && new Date(finishedAt),
  };
}
