import { type JobView, WITHOUT_PERIOD_IDS } from '../../store/jobs/jobView.js';
import { type JobQuery, loadJobPages } from '../../store/jobs/loadJobPages.js';
import { authorize, canSeeVpp, visibleVppIds } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Paged } from '../page.js';

export async function findJobs(context: Context, ids: readonly string[]): Promise<(JobView | null)[]> {
  const where = { id: { in: [...ids] }, vppId: { in: visibleVppIds(context) } };
  const jobs = await context.db.withTenant(authorize(context, 'vpp:read'), (tx) =>
    tx.job.findMany({ where, omit: WITHOUT_PERIOD_IDS }),
  );
  return ids.map((id) => jobs.find((job) => job.id === id) ?? null);
}

export function listJobs(context: Context, queries: readonly JobQuery[]): Promise<Paged<JobView>[]> {
  const confined = queries.map(({ vppIds, ...query }) => ({
    ...query,
    vppIds: vppIds?.filter((id) => canSeeVpp(context, id)) ?? visibleVppIds(context),
  }));
  return context.db.withTenant(authorize(context, 'vpp:read'), (tx) => loadJobPages(tx, confined));
}
