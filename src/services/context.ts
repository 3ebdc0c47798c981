import type { Logger } from 'pino';
import type { ReadCache } from '../store/cache/readCache.js';
import type { Clock, Database } from '../store/database.js';
import type { EventFeed } from '../store/events/eventFeed.js';
import type { Principal } from './access/principal.js';
import type { Config } from './config.js';
import type { Metrics } from './metrics.js';
import type { Solver } from './solver.js';

/** What one process has, whoever asks. */
export interface Services {
  db: Database;
  feed: EventFeed;
  cache: ReadCache;
  solver: Solver;
  clock: Clock;
  config: Config;
  log: Logger;
  metrics: Metrics;
}

/** What one operation has. */
export interface Context extends Services {
  principal: Principal;
  /** Counts work against the operation's cost limit, and throws once that is passed. */
  spend(cost: number): void;
}

/** For what the server does for a tenant on its own account. */
export function contextFor(services: Services, tenantId: string): Context {
  const principal: Principal = { kind: 'SYSTEM', id: 'system', name: 'vpp-atlas', tenantId, role: 'ADMIN' };
  return { ...services, principal, spend: () => {} };
}
