import type { Services } from '../services/context.js';
import { abandonJobs } from '../services/planning/abandonJobs.js';
import { buildNextPeriods } from '../services/planning/buildNextPeriods.js';
import { PARTITION_TASK, type PartitionTask } from '../services/planning/queueJob.js';
import { isOutage } from '../store/databaseErrors.js';
import type { Queue } from './queue/startQueues.js';

/** A round mostly waits for solver threads, which the pool shares fairly, so many can be open at once. */
const MOST_ROUNDS = 12;
const MOST_ROUNDS_PER_TENANT = 3;
const MOST_FAILED_ATTEMPTS = 3;
/** More than the above, since a process can end for reasons that have nothing to do with its task. */
const MOST_ATTEMPTS = 10;

/** Runs the rounds of VPPs' jobs. No tenant can take all the places. */
export function partitionQueue(services: Services): Queue<PartitionTask> {
  const open = new Set<PartitionTask>();
  const tenantsAtLimit = (): string[] => {
    const tenantIds = [...open].map(({ tenantId }) => tenantId);
    return tenantIds.filter(
      (id) => tenantIds.filter((other) => other === id).length >= MOST_ROUNDS_PER_TENANT,
    );
  };

  async function run(task: PartitionTask, attempt: number): Promise<void> {
    if (attempt > MOST_ATTEMPTS) return abandonJobs(services, task);
    open.add(task);
    try {
      await buildNextPeriods(services, task);
    } catch (error) {
      if (isOutage(error) || attempt < MOST_FAILED_ATTEMPTS) throw error;
      services.log.error({ err: error, ...task }, 'Gave up the jobs of a VPP');
      await abandonJobs(services, task);
    } finally {
      open.delete(task);
    }
  }
  return { task: PARTITION_TASK, concurrency: MOST_ROUNDS, forbiddenFlags: tenantsAtLimit, run };
}
