import { randomUUID } from 'node:crypto';
import { addTask } from '../../store/queue/addTask.js';
import type { Tx } from '../../store/database.js';
import type { Job, RecalculationReason } from '../../store/generated/client.js';
import { activeJobs } from '../../store/jobs/activeJobs.js';
import { ACTIVE_STATUSES, type JobView } from '../../store/jobs/jobView.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { lockJobQuota } from '../../store/locks.js';
import type { Context } from '../context.js';
import { enforceLimit } from '../errors.js';
import { announceChange } from './changeVpp.js';

export const PARTITION_TASK = 'partition';
export interface PartitionTask {
  tenantId: string;
  vppId: string;
}

/** These ask for work. The other reasons are news, which is never refused. */
const REQUESTS: RecalculationReason[] = ['DAY_CREATED', 'REQUESTED'];
/** Changes that come faster than they are solved join the newest job, rather than pile up. */
const MOST_RECALCULATIONS_PER_VPP = 10;

/** Has these periods built from the VPP's present inputs. Call it under the VPP's lock. */
export async function queueJob(
  tx: Tx,
  { clock, config }: Context,
  vppId: string,
  reason: RecalculationReason,
  periodIds: string[],
): Promise<JobView | null> {
  if (periodIds.length === 0) return null;
  const isRequest = REQUESTS.includes(reason);
  if (isRequest) {
    await lockJobQuota(tx);
    const activeCount = await tx.job.count({ where: { status: { in: ACTIVE_STATUSES } } });
    enforceLimit(activeCount + 1, config.limits.maxQueuedJobs, 'jobs that have not ended');
  }
  const revision = await markPeriods(tx, vppId, reason, periodIds);
  announceChange(tx, vppId);
  await wakeWorker(tx, vppId, { urgent: true });

  const now = clock.now();
  const job = (isRequest ? undefined : await jobToJoin(tx, vppId)) ?? newJob(tx, vppId, reason, now);
  const pendingPeriodIds = [...new Set([...job.pendingPeriodIds, ...periodIds])];
  return saveJob(tx, { ...job, revision, pendingPeriodIds }, now);
}

/** One task at a time works for a VPP, on all of its jobs. */
export function wakeWorker(tx: Tx, vppId: string, { urgent }: { urgent: boolean }): Promise<void> {
  const key = `${PARTITION_TASK}:${vppId}`;
  const task: PartitionTask = { tenantId: tx.tenantId, vppId };
  return addTask(tx, PARTITION_TASK, task, {
    key,
    queueName: key,
    priority: urgent ? 0 : 1,
    flags: [tx.tenantId],
  });
}

/** Returns the VPP's new revision. A strategy that is only asked for again is not outdated by that. */
async function markPeriods(
  tx: Tx,
  vppId: string,
  reason: RecalculationReason,
  ids: string[],
): Promise<number> {
  const [{ revision }] = await tx.$queryRaw<{ revision: number }[]>`
    WITH vpp AS (UPDATE "Vpp" SET revision = revision + 1 WHERE id = ${vppId} RETURNING revision),
    marked AS (
      UPDATE "Period" SET error = NULL,
        "wantedRevision" = CASE WHEN ${reason === 'REQUESTED'} THEN "wantedRevision" ELSE vpp.revision END,
        reason = CASE WHEN version = 0 THEN reason ELSE ${reason}::"RecalculationReason" END
      FROM vpp WHERE id = ANY(${ids})
    )
    SELECT revision FROM vpp`;
  return revision;
}

async function jobToJoin(tx: Tx, vppId: string): Promise<Job | undefined> {
  const recalculations = (await activeJobs(tx, vppId)).filter(({ reason }) => !REQUESTS.includes(reason));
  const newest = recalculations.at(-1);
  return newest?.status === 'QUEUED' || recalculations.length >= MOST_RECALCULATIONS_PER_VPP
    ? newest
    : undefined;
}

function newJob({ tenantId }: Tx, vppId: string, reason: RecalculationReason, createdAt: Date): Job {
  const periods = {
    pendingPeriodIds: [],
    failedPeriodIds: [],
    periodsDone: 0,
    periodsFailed: 0,
    periodsTotal: 0,
  };
  const times = { createdAt, startedAt: null, finishedAt: null };
  return {
    id: randomUUID(),
    tenantId,
    vppId,
    reason,
    status: 'QUEUED',
    revision: 0,
    error: null,
    ...periods,
    ...times,
  };
}
