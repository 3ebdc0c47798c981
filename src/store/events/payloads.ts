import type { RecalculationReason } from '../generated/client.js';

/** Of a `REPOSITORY_UPDATED` event. */
export interface RepositoryUpdated {
  date: string;
  repositoryVersion: number;
  reason: RecalculationReason;
  /** In the order of their periods. */
  strategyIds: string[];
}

/** Of a `DISPATCH_CREATED` event. */
export interface DispatchCreated {
  dispatchId: string;
}
