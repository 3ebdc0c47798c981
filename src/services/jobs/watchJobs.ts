import type { StoredEvent } from '../../store/events/storedEvent.js';
import { isActive, type JobView, reviveJob, WITHOUT_PERIOD_IDS } from '../../store/jobs/jobView.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { subscribeToEvents } from '../events/subscribeToEvents.js';

export interface JobFilter {
  id?: string | null;
  vppId?: string | null;
  after?: string | null;
}

export interface JobEvent extends Pick<StoredEvent, 'cursor' | 'occurredAt'> {
  job: JobView;
}

/** Jobs' progress. One job is followed from its present state, or from `after`, to its end. */
export async function watchJobs(
  context: Context,
  { id, vppId, after }: JobFilter,
): Promise<AsyncIterableIterator<JobEvent>> {
  const start = id == null ? undefined : await presentState(context, id, vppId);
  const events = await subscribeToEvents(context, {
    types: ['JOB_UPDATED'],
    vppId,
    after: after ?? start?.cursor,
  });
  const opening =
    start && (after == null || (await endedBy(context, start.job, Number(after)))) ? start : undefined;

  async function* follow(): AsyncGenerator<JobEvent> {
    if (opening) yield opening;
    if (opening && !isActive(opening.job)) return;
    for await (const { cursor, occurredAt, payload } of events) {
      const job = reviveJob((payload as JobEvent).job);
      if (start && job.id !== id) continue;
      yield { cursor, occurredAt, job };
      if (start && !isActive(job)) return;
    }
  }
  // A generator that is waiting does not hear `return`, so end what it waits for.
  const jobEvents = follow();
  const finish = jobEvents.return.bind(jobEvents);
  jobEvents.return = async (value) => (await events.return?.(), finish(value));
  return jobEvents;
}

function presentState(context: Context, id: string, vppId?: string | null): Promise<JobEvent> {
  return context.db.withTenant(
    authorize(context, 'vpp:read'),
    async (tx) => {
      const job = await tx.job.findFirst({
        where: { id, vppId: vppId ?? undefined },
        omit: WITHOUT_PERIOD_IDS,
      });
      if (!job || !canSeeVpp(context, job.vppId)) throw notFound('job', id, ['id']);
      const { lastEventSequence } = await tx.tenant.findUniqueOrThrow({ where: { id: tx.tenantId } });
      return { cursor: String(lastEventSequence), occurredAt: context.clock.now(), job };
    },
    { snapshot: true },
  );
}

/** Whether nothing more would be heard of a job behind this event. */
async function endedBy({ db }: Context, job: JobView, sequence: number): Promise<boolean> {
  if (isActive(job)) return false;
  const where = { sequence: { gt: sequence }, payload: { path: ['job', 'id'], equals: job.id } };
  return (await db.withTenant(job.tenantId, (tx) => tx.event.count({ where }))) === 0;
}
