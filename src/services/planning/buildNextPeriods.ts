import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import { activeJobs } from '../../store/jobs/activeJobs.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { nextPendingPeriods } from '../../store/jobs/nextPendingPeriods.js';
import { lockVpp } from '../../store/locks.js';
import { loadSchedule } from '../../store/schedules/loadSchedules.js';
import type { Services } from '../context.js';
import { publish } from './publish.js';
import { type PartitionTask, wakeWorker } from './queueJob.js';
import { type Round, solveRound } from './solveRound.js';

/**
 * One round of work on a VPP's jobs: it solves their nearest periods from the newest inputs, publishes
 * them, and queues the next round. So changes coalesce, other VPPs get their turn, and a crash loses little.
 */
export async function buildNextPeriods(
  services: Services,
  { tenantId, vppId }: PartitionTask,
): Promise<void> {
  const { db, clock } = services;
  const round = await db.withTenant(tenantId, (tx) => beginRound(tx, vppId, clock.now()));
  if (!round) return;
  const solved = await solveRound(services, tenantId, round);

  await db.withTenant(tenantId, async (tx) => {
    if (!(await lockVpp(tx, vppId))) return;
    const jobs = await activeJobs(tx, vppId);
    const stillWanted = new Set(jobs.flatMap((job) => job.pendingPeriodIds));
    const outcomes = new Map([...solved].filter(([periodId]) => stillWanted.has(periodId)));
    const left = await publish(tx, services, { ...round, vppId, outcomes }, jobs);
    if (left.length > 0)
      await wakeWorker(tx, vppId, { urgent: left.some(({ status }) => status === 'QUEUED') });
  });
}

async function beginRound(tx: Tx, vppId: string, now: Date): Promise<Round | undefined> {
  const vpp = await lockVpp(tx, vppId);
  const periods = vpp ? await nextPendingPeriods(tx, vppId, now) : [];
  if (!vpp || periods.length === 0) return undefined;

  const queued = await tx.job.findMany({ where: { vppId, status: 'QUEUED' } });
  for (const job of queued)
    await saveJob(tx, { ...job, status: 'RUNNING', startedAt: job.startedAt ?? now }, now);
  const window = { from: periods[0].start, to: periods[periods.length - 1].end };
  const [fleet, schedule] = [await loadFleet(tx, vpp), await loadSchedule(tx, vppId, window)];
  return { revision: vpp.revision, urgent: queued.length > 0, periods, window, fleet, schedule };
}
