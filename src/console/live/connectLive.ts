import { CloseCode } from 'graphql-ws';
import { openSocket } from '../client/openSocket.js';
import { signOut } from '../client/session.js';
import { DispatchesDocument, JobChangesDocument, PublicationsDocument } from '../generated/operations.js';
import { type Activity, dispatchActivity, publicationActivity } from './activity.js';
import { follow } from './follow.js';

const PING_MS = 10_000;
const LONGEST_RETRY_MS = 5000;

interface Listener {
  onConnection: (isUp: boolean) => void;
  onActivity: (activity: Activity) => void;
  /** Something about this VPP changed, or about any if none is named. */
  onChange: (vppId?: string) => void;
}

/** Follows all of the tenant's events, and reconnects for as long as it takes, until the result is called. */
export function connectLive({ onConnection, onActivity, onChange }: Listener): () => void {
  let pongTimer: number | undefined;
  const closing = new AbortController();
  const socket = openSocket({
    retryAttempts: Infinity,
    shouldRetry: () => true,
    retryWait: (retries) =>
      new Promise((resolve) => setTimeout(resolve, Math.min(LONGEST_RETRY_MS, 250 * 2 ** retries))),
    keepAlive: PING_MS,
    connectionAckWaitTimeout: PING_MS,
    on: {
      connected() {
        onConnection(true);
        // Queries that failed meanwhile are tried again.
        onChange();
      },
      closed(event) {
        clearTimeout(pongTimer);
        if (closing.signal.aborted) return;
        const { code, reason } = event as CloseEvent;
        if (code === CloseCode.Forbidden) signOut(reason);
        else onConnection(false);
      },
      // A pulled cable closes nothing, and shows only as a ping with no answer.
      ping(isReceived) {
        if (!isReceived) pongTimer = setTimeout(() => socket.terminate(), PING_MS);
      },
      pong: (isReceived) => isReceived && clearTimeout(pongTimer),
    },
  });

  const listener = { onGap: () => onChange(), signal: closing.signal };
  function report(activity?: Activity): void {
    if (activity) onActivity(activity);
    onChange(activity?.vpp.id);
  }
  void follow(socket, PublicationsDocument, {
    ...listener,
    onEvent: (event) => report(publicationActivity(event)),
  });
  void follow(socket, DispatchesDocument, {
    ...listener,
    onEvent: (event) => report(dispatchActivity(event)),
  });
  void follow(socket, JobChangesDocument, { ...listener, onEvent: ({ job }) => onChange(job.vpp?.id) });
  return () => {
    closing.abort();
    // A socket that is still connecting rejects, and is just as closed.
    void Promise.allSettled([socket.dispose()]);
  };
}
