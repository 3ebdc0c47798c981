import { activeJobs } from '../../store/jobs/activeJobs.js';
import { saveJob } from '../../store/jobs/saveJob.js';
import type { Context } from '../context.js';
import { announceChange, changeVpp } from '../planning/changeVpp.js';

export function deleteVpp(context: Context, id: string): Promise<{ deletedId: string }> {
  return changeVpp(context, 'vpp:configure', { action: 'vppDelete', vppId: id }, async (tx) => {
    // Whoever watches a job hears that it has ended.
    for (const job of await activeJobs(tx, id))
      await saveJob(tx, { ...job, status: 'CANCELLED' }, context.clock.now());
    await tx.vpp.delete({ where: { id } });
    announceChange(tx, id);
    return { deletedId: id };
  });
}
