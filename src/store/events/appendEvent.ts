import type { Tx } from '../database.js';
import type { Event } from '../generated/client.js';
import { queueDeliveries } from '../webhooks/queueDeliveries.js';
import { type NewEvent, toStoredEvent } from './storedEvent.js';

/** A notification carries a tenant's id and its last sequence, and only wakes the readers. */
export const EVENT_CHANNEL = 'vpp_atlas_events';
/** Takes the sequence's place when the tenant is gone, and its log with it. */
export const DELETED = 'deleted';

const pendingEvents = new WeakMap<Tx, NewEvent[]>();

/**
 * Adds an event to the transaction. Numbering events locks the tenant's counter until the commit, so
 * it is left to the very end: the lock is then brief, and always the last one taken.
 */
export function appendEvent(tx: Tx, event: NewEvent): void {
  const pending = pendingEvents.get(tx);
  if (pending) return void pending.push(event);
  const events = [event];
  pendingEvents.set(tx, events);
  tx.beforeCommit(() => writeEvents(tx, events));
}

export async function announceDeletion(tx: Tx): Promise<void> {
  await tx.$executeRaw`SELECT pg_notify(${EVENT_CHANNEL}, ${`${tx.tenantId} ${DELETED}`})`;
}

async function writeEvents(tx: Tx, events: NewEvent[]): Promise<void> {
  pendingEvents.delete(tx);
  const rows = await tx.$queryRaw<Event[]>`
    WITH counter AS (
      UPDATE "Tenant" SET "lastEventSequence" = "lastEventSequence" + ${events.length}
      WHERE id = ${tx.tenantId}
      RETURNING "lastEventSequence" - ${events.length} AS previous,
        pg_notify(${EVENT_CHANNEL}, id || ' ' || "lastEventSequence")
    )
    INSERT INTO "Event" (sequence, "vppId", type, payload, "occurredAt")
    SELECT previous + position, event->>'vppId', event->>'type', coalesce(event->'payload', 'null'),
      ${tx.database.clock.now()}::timestamptz
    FROM counter, jsonb_array_elements(${JSON.stringify(events)}::jsonb) WITH ORDINALITY AS batch (event, position)
    ORDER BY position
    RETURNING *`;
  const stored = rows.map(toStoredEvent);
  await queueDeliveries(tx, stored);
  tx.afterCommit(() => tx.database.emit('events', stored));
}
