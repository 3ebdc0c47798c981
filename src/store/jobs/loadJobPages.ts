import type { Tx } from '../database.js';
import type { JobStatus } from '../generated/client.js';
import { type JobView, reviveJob } from './jobView.js';

export interface JobQuery {
  /** All VPPs and all statuses where these are left out. */
  vppIds?: string[];
  statuses?: JobStatus[] | null;
  skip: number;
  take: number;
}

/** A page of jobs for each query, newest first, in one statement. */
export async function loadJobPages(
  tx: Tx,
  queries: readonly JobQuery[],
): Promise<{ nodes: JobView[]; totalCount: number }[]> {
  const rows = await tx.$queryRaw<{ jobs: JobView[]; totalCount: number }[]>`
    SELECT page.* FROM ROWS FROM (
      json_to_recordset(${JSON.stringify(queries)}::json) AS ("vppIds" text[], statuses "JobStatus"[], skip int, take int)
    ) WITH ORDINALITY AS asked ("vppIds", statuses, skip, take, position), LATERAL (
      WITH matching AS NOT MATERIALIZED (
        SELECT * FROM "Job"
        WHERE ("vppIds" IS NULL OR "vppId" = ANY("vppIds")) AND (statuses IS NULL OR status = ANY(statuses))
      )
      SELECT (SELECT count(*)::int FROM matching) AS "totalCount", to_jsonb(ARRAY(
        SELECT to_jsonb(job) - 'pendingPeriodIds' - 'failedPeriodIds' FROM (
          SELECT * FROM matching ORDER BY "createdAt" DESC, revision DESC, id OFFSET skip LIMIT take
        ) job
      )) AS jobs
    ) page
    ORDER BY position`;
  return rows.map(({ jobs, totalCount }) => ({ nodes: jobs.map(reviveJob), totalCount }));
}
