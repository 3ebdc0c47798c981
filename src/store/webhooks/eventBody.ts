import type { Tx } from '../database.js';
import { loadDispatches } from '../dispatches/loadDispatches.js';
import type { DispatchCreated, RepositoryUpdated } from '../events/payloads.js';
import type { StoredEvent } from '../events/storedEvent.js';
import type { WebhookTopic } from '../generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { loadVersions, type StrategyVersion } from '../strategies/strategyVersions.js';

/** Each has the names and the shape of the matching subscription's event. */
const DETAILS: Record<WebhookTopic, (tx: Tx, payload: unknown) => Promise<object>> = {
  async REPOSITORY_UPDATED(tx, payload) {
    const { date, repositoryVersion, reason, strategyIds } = payload as RepositoryUpdated;
    const versions = await loadVersions(tx, 'id', strategyIds);
    return {
      reason,
      repository: { date, version: repositoryVersion },
      strategies: versions.sort((a, b) => a.period.index - b.period.index).map(describeStrategy),
    };
  },

  async DISPATCH_CREATED(tx, payload) {
    const [dispatch] = await loadDispatches(tx, { id: (payload as DispatchCreated).dispatchId });
    const { id, idempotencyKey, startsAt, instructionKw, status, deliveredKw, shortfallKw, costPerHour } =
      dispatch;
    const allocation = {
      status,
      deliveredKw,
      shortfallKw,
      costPerHour,
      strategy: describeStrategy(dispatch.strategy),
    };
    return { dispatch: { id, idempotencyKey, startsAt, instructionKw, allocation } };
  },

  async JOB_UPDATED(_, payload) {
    const { id, reason, status, periodsDone, periodsFailed, periodsTotal, error } = (
      payload as { job: JobView }
    ).job;
    return { job: { id, reason, status, periodsDone, periodsFailed, periodsTotal, error } };
  },
};

/** The JSON that a webhook posts for an event. */
export async function eventBody(
  tx: Tx,
  { type, occurredAt, cursor, vppId, payload }: StoredEvent,
): Promise<string> {
  const details = await DETAILS[type as WebhookTopic](tx, payload);
  return JSON.stringify({ type, timestamp: occurredAt, data: { cursor, vppId, ...details } });
}

function describeStrategy({ id, version, summary: { minKw, maxKw }, period }: StrategyVersion): object {
  const { date, index, start, end } = period;
  return { id, version, minKw, maxKw, period: { date, index, start, end } };
}
