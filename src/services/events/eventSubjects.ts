import { dispatches } from '../../store/cache/sources.js';
import { isOutage } from '../../store/databaseErrors.js';
import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import type { DispatchCreated, RepositoryUpdated } from '../../store/events/payloads.js';
import type { StoredEvent } from '../../store/events/storedEvent.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { findStrategy } from '../lookup/findStrategy.js';

/** Without those whose day has been deleted since. */
export async function strategiesOf(
  context: Context,
  { vppId, payload }: StoredEvent,
): Promise<StrategyVersion[]> {
  const { strategyIds } = payload as RepositoryUpdated;
  const versions = await Promise.all(strategyIds.map((id) => findStrategy(context, vppId!, id)));
  return versions.filter((version) => version !== null);
}

export async function dispatchOf(
  context: Context,
  { vppId, payload }: StoredEvent,
): Promise<RecordedDispatch | null> {
  const tenantId = authorize(context, 'vpp:read', vppId!);
  return context.cache.get(dispatches, tenantId, (payload as DispatchCreated).dispatchId, vppId!);
}

const SUBJECTS: Record<string, ((context: Context, event: StoredEvent) => Promise<unknown>) | undefined> = {
  REPOSITORY_UPDATED: strategiesOf,
  DISPATCH_CREATED: dispatchOf,
};
const reads = new WeakMap<StoredEvent, Promise<boolean>>();

/**
 * Brings what an event tells of into memory, once for all its subscribers. It is false during an outage,
 * when the event must wait: sent now, it would be spent on an error.
 */
export function awaitSubjects(context: Context, event: StoredEvent): Promise<boolean> | true {
  const load = SUBJECTS[event.type];
  if (!load) return true;
  const read =
    reads.get(event) ??
    load(context, event)
      .then(
        () => true,
        (error) => !isOutage(error),
      )
      .finally(() => reads.delete(event));
  reads.set(event, read);
  return read;
}
