import type { Client } from 'graphql-ws';
import { type Operation, request } from '../client/request.js';
import { EventCursorDocument } from '../generated/operations.js';

const RESTART_MS = 3000;

interface Listener<Event> {
  onEvent: (event: Event) => void;
  /** Something may have happened that no event will tell of, so whatever is held must be read again. */
  onGap: () => void;
  signal: AbortSignal;
}

/** Hears each of a subscription's events once, across lost connections. */
export async function follow<Event extends { cursor: string }>(
  socket: Client,
  operation: Operation<{ event: Event }, { after?: string | null }>,
  { onEvent, onGap, signal }: Listener<Event>,
): Promise<void> {
  // graphql-ws sends this same object again after a reconnect, and so resumes behind the last event.
  const variables: { after?: string } = {};
  while (!signal.aborted) {
    try {
      variables.after ??= (await request(EventCursorDocument, {}, signal)).eventCursor;
      signal.throwIfAborted();
      onGap();
      for await (const { data, errors } of socket.iterate<{ event: Event }>({
        query: String(operation),
        variables,
      })) {
        if (isCursorExpired(errors)) throw errors;
        if (!data) onGap();
        else {
          variables.after = data.event.cursor;
          onEvent(data.event);
        }
      }
    } catch (failure) {
      if (isCursorExpired(failure)) variables.after = undefined;
    }
    await new Promise((resolve) => setTimeout(resolve, RESTART_MS));
  }
}

function isCursorExpired(errors: unknown): boolean {
  return Array.isArray(errors) && errors.some(({ extensions }) => extensions?.code === 'CURSOR_EXPIRED');
}
