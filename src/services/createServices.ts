import type { Logger } from 'pino';
import { assertIsolated } from '../store/assertIsolated.js';
import { ReadCache } from '../store/cache/readCache.js';
import { type Clock, Database } from '../store/database.js';
import { EventFeed } from '../store/events/eventFeed.js';
import { migrate } from '../store/migrate/migrate.js';
import type { Config } from './config.js';
import type { Services } from './context.js';
import { Metrics } from './metrics.js';
import type { Solver } from './solver.js';

/** Migrates the database, connects to it, and sets up what the process holds in memory. */
export async function createServices(
  url: string,
  config: Config,
  log: Logger,
  clock: Clock,
  solver: Solver,
): Promise<Services> {
  const db = await openDatabase(url, config, log, clock);
  const feed = new EventFeed(db, log);
  try {
    await assertIsolated(db);
    await feed.start();
  } catch (error) {
    await db.close();
    throw error;
  }
  const cache = new ReadCache(db, feed, config);
  return { db, feed, cache, solver, clock, config, log, metrics: new Metrics() };
}

export async function closeServices({ solver, feed, db }: Services): Promise<void> {
  await solver.close();
  await feed.stop();
  await db.close();
}

async function openDatabase(url: string, config: Config, log: Logger, clock: Clock): Promise<Database> {
  const { applied, hasRole } = await migrate(config.migrationUrl ?? url, config.databaseRole);
  if (applied.length > 0) log.info({ migrations: applied }, 'Migrated the database');
  // A separate owner need not be able to take on the role, only the login that serves.
  const role = hasRole || config.migrationUrl ? config.databaseRole : undefined;
  if (!role)
    log.warn(`Cannot create or take on the role ${config.databaseRole}, so serving as the login role`);
  return new Database({ url, role, poolSize: config.databasePoolSize, clock });
}
