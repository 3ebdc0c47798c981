import type { Tx } from '../../store/database.js';
import { appendEvent } from '../../store/events/appendEvent.js';
import type { RepositoryUpdated } from '../../store/events/payloads.js';
import type { Job, Period } from '../../store/generated/client.js';
import { isActive, type JobView } from '../../store/jobs/jobView.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import { insertStrategies, type Publication } from '../../store/strategies/insertStrategies.js';
import type { Services } from '../context.js';
import { announceChange } from './changeVpp.js';
import type { Outcome } from './solvePeriod.js';

/** What came of some periods of one day, by their ids. */
export interface Results extends Omit<Publication, 'now'> {
  outcomes: Map<string, Outcome>;
}

/**
 * Publishes strategies with their event, notes failures, and moves on every job that waited for them.
 * A period that has a result as new as this is left alone. Call it under the VPP's lock, with the VPP's
 * active jobs. It returns those that have still not ended.
 */
export async function publish(tx: Tx, services: Services, results: Results, jobs: Job[]): Promise<JobView[]> {
  const { vppId, revision, outcomes } = results;
  const now = services.clock.now();
  const periods = await tx.period.findMany({
    where: { id: { in: [...outcomes.keys()] }, builtRevision: { lt: revision } },
    orderBy: { start: 'asc' },
  });
  const solved = periods.filter(({ id }) => outcomes.get(id)?.solution);
  for (const reason of new Set(solved.map((period) => period.reason))) {
    await publishStrategies(
      tx,
      { ...results, now },
      solved.filter((period) => period.reason === reason),
    );
  }
  const failed = periods.filter(({ id }) => !outcomes.get(id)?.solution);
  for (const { id } of failed.filter(({ wantedRevision }) => wantedRevision <= revision)) {
    await tx.period.update({ where: { id }, data: { error: outcomes.get(id)?.error } });
  }
  if (failed.length > 0) announceChange(tx, vppId);

  const saved: JobView[] = [...jobs];
  for (const [i, job] of jobs.entries()) {
    if (job.revision > revision || !job.pendingPeriodIds.some((id) => outcomes.has(id))) continue;
    saved[i] = await saveJob(
      tx,
      advanced({ ...job, startedAt: job.startedAt ?? now }, outcomes, failed),
      now,
    );
    const lagSeconds = (now.getTime() - job.createdAt.getTime()) / 1000;
    tx.afterCommit(() => services.metrics.recalculationLagSeconds.observe(lagSeconds));
  }
  return saved.filter(isActive);
}

async function publishStrategies(tx: Tx, results: Results & Publication, periods: Period[]): Promise<void> {
  const solved = periods.map(({ id }) => ({ periodId: id, solution: results.outcomes.get(id)!.solution! }));
  const strategyIds = await insertStrategies(tx, results, solved);
  const [{ dayId, date, reason }] = periods;
  const { version } = await tx.operatingDay.update({
    where: { id: dayId },
    data: { version: { increment: 1 } },
    select: { version: true },
  });
  const payload: RepositoryUpdated = { date, repositoryVersion: version, reason, strategyIds };
  appendEvent(tx, { vppId: results.vppId, type: 'REPOSITORY_UPDATED', payload });
}

function advanced(job: Job, outcomes: Results['outcomes'], allFailed: Period[]): Job {
  const pendingPeriodIds = job.pendingPeriodIds.filter((id) => !outcomes.has(id));
  const failed = allFailed.filter(({ id }) => job.pendingPeriodIds.includes(id));
  const [error = null] = failed.map(
    ({ id, index, date }) => `Period ${index} of ${date}: ${outcomes.get(id)?.error}`,
  );
  return {
    ...job,
    pendingPeriodIds,
    failedPeriodIds: [...job.failedPeriodIds, ...failed.map(({ id }) => id)],
    periodsDone: job.periodsDone + job.pendingPeriodIds.length - pendingPeriodIds.length - failed.length,
    error: job.error ?? error,
  };
}
