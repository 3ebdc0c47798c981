import { pruneEvents } from '../../store/events/pruneEvents.js';
import { deleteSpentTasks } from '../../store/queue/workerLocks.js';
import { lockVpp } from '../../store/locks.js';
import { pruneStrategies } from '../../store/strategies/pruneStrategies.js';
import { pruneDeliveries } from '../../store/webhooks/pruneDeliveries.js';
import type { Services } from '../context.js';

/**
 * Deletes events, webhook deliveries, ended jobs and superseded strategies that are older than the
 * retention time.
 */
export async function prune({ db, clock, config }: Services): Promise<void> {
  const before = new Date(clock.now().getTime() - config.retentionMs);
  await deleteSpentTasks(db);
  for (const tenantId of await db.listTenantIds()) {
    // Events go first, so that none is left to name a strategy that is gone.
    const due = await db.withTenant(tenantId, async (tx) => {
      await pruneEvents(tx, before);
      await pruneDeliveries(tx, before);
      await tx.job.deleteMany({ where: { finishedAt: { lt: before } } });
      return tx.strategy.groupBy({
        by: 'vppId',
        where: { supersededAt: { lt: before }, dispatches: { none: {} } },
      });
    });
    for (const { vppId } of due) {
      await db.withTenant(tenantId, async (tx) => {
        if (await lockVpp(tx, vppId)) await pruneStrategies(tx, vppId, before);
      });
    }
  }
}
