import type { Tx } from '../database.js';
import type { Job } from '../generated/client.js';
import { ACTIVE_STATUSES } from './jobView.js';

/** Oldest first. */
export function activeJobs(tx: Tx, vppId: string): Promise<Job[]> {
  return tx.job.findMany({ where: { vppId, status: { in: ACTIVE_STATUSES } }, orderBy: { revision: 'asc' } });
}
