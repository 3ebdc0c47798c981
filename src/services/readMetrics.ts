import { countStalePeriods } from '../store/periods/countStalePeriods.js';
import type { Services } from './context.js';

/** The metrics in Prometheus's text format. The gauges that are read from the database cover all processes. */
export async function readMetrics(services: Services): Promise<string> {
  const { feed, metrics, log } = services;
  metrics.databaseUp.set(Number(feed.healthy));
  if (feed.healthy)
    await readGauges(services).catch((error) => log.warn({ err: error }, 'Could not read the gauges'));
  return metrics.registry.metrics();
}

async function readGauges({ db, clock, metrics }: Services): Promise<void> {
  const { rows } = await db.pool.query<{ count: number }>(
    'SELECT count(*)::int FROM graphile_worker.jobs WHERE locked_at IS NULL AND run_at <= now() AND attempts < max_attempts',
  );
  metrics.queueDepth.set(rows[0].count);

  let stale = 0;
  for (const tenantId of await db.listTenantIds()) {
    stale += await db.withTenant(tenantId, (tx) => countStalePeriods(tx, clock.now()));
  }
  metrics.staleStrategies.set(stale);
}
