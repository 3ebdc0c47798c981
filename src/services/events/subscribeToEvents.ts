import { setTimeout as sleep } from 'node:timers/promises';
import { isOutage } from '../../store/databaseErrors.js';
import { EVENTS_PER_READ, RETRY_MS } from '../../store/events/eventFeed.js';
import { readEvents } from '../../store/events/readEvents.js';
import type { StoredEvent } from '../../store/events/storedEvent.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import { findVpp } from '../lookup/findVpp.js';
import { awaitSubjects } from './eventSubjects.js';

export interface EventFilter {
  types: readonly string[];
  vppId?: string | null;
  /** An earlier event's cursor. Without one, only what happens from now on is heard. */
  after?: string | null;
}

/**
 * The caller's events, each once and in order. A subscriber is only a position in the tenant's log:
 * it reads from memory while it keeps up, and from the database when it is behind.
 */
export async function subscribeToEvents(
  context: Context,
  { types, vppId, after }: EventFilter,
): Promise<AsyncIterableIterator<StoredEvent>> {
  const tenantId = authorize(context, 'vpp:read', vppId ?? undefined);
  const start =
    after == null ? context.feed.logOf(tenantId).head : await checkCursor(context, tenantId, after);
  if (vppId != null && !(await findVpp(context, vppId))) throw notFound('VPP', vppId, ['vppId']);
  const isWanted = (event: StoredEvent): boolean =>
    types.includes(event.type) &&
    (vppId == null || event.vppId === vppId) &&
    (event.vppId === null || canSeeVpp(context, event.vppId));

  const closing = new AbortController();
  async function* follow(position: number): AsyncGenerator<StoredEvent> {
    while (!closing.signal.aborted) {
      const events = await nextEvents(context, tenantId, position, closing.signal);
      position += events.length;
      for (const event of events.filter(isWanted)) {
        while (!closing.signal.aborted && !(await awaitSubjects(context, event))) await sleep(RETRY_MS);
        yield event;
      }
    }
  }
  // A generator that is waiting does not hear `return` until it next yields, so wake it first.
  const events = follow(start);
  const finish = events.return.bind(events);
  events.return = (value) => (closing.abort(), finish(value));
  return events;
}

/** Everything up to this cursor shows in what the process answers from now on. */
export function newestCursor(context: Context): string {
  return String(context.feed.logOf(authorize(context, 'vpp:read')).head);
}

/** The events right behind `position`. With none to be had yet, it waits and returns nothing. */
async function nextEvents(
  { db, feed }: Context,
  tenantId: string,
  position: number,
  signal: AbortSignal,
): Promise<StoredEvent[]> {
  const log = feed.logOf(tenantId);
  if (position >= log.head) return log.moved(signal).then(() => []);
  const recent = log.recent(position + 1);
  if (recent) return [recent];
  try {
    const events = await db.withTenant(tenantId, (tx) => readEvents(tx, position, EVENTS_PER_READ));
    if (events[0]?.sequence !== position + 1) throw cursorExpired();
    // What this process's caches have not heard of yet must wait, or it would be resolved from old data.
    return events.filter(({ sequence }) => sequence <= log.head);
  } catch (error) {
    if (!isOutage(error)) throw error;
    return sleep(RETRY_MS, []);
  }
}

async function checkCursor({ db }: Context, tenantId: string, cursor: string): Promise<number> {
  if (!/^\d{1,15}$/.test(cursor)) {
    throw new ServiceError('INVALID_VALUE', '`after` is not the cursor of an event.', ['after']);
  }
  const position = Number(cursor);
  const isKept = await db.withTenant(tenantId, async (tx) => {
    const { lastEventSequence } = await tx.tenant.findUniqueOrThrow({ where: { id: tenantId } });
    return (
      Number(lastEventSequence) === position ||
      (await tx.event.count({ where: { sequence: position + 1 } })) > 0
    );
  });
  if (!isKept) throw cursorExpired();
  return position;
}

function cursorExpired(): ServiceError {
  return new ServiceError(
    'CURSOR_EXPIRED',
    'The events behind this cursor are no longer kept. Subscribe without `after`, and reload what you hold.',
    ['after'],
  );
}
