import type { ReactNode } from 'react';
import { Link, useRoute } from 'wouter';
import { signOut } from '../client/session.js';
import type { ViewerQuery } from '../generated/operations.js';
import { type Connection, useLive } from '../live/LiveProvider.js';
import { ActiveJobs } from '../progress/ActiveJobs.js';

const CONNECTION_LABELS: Record<Connection, string> = {
  CONNECTING: 'Connecting',
  LIVE: 'Live',
  LOST: 'Disconnected',
};

export function TopBar({ viewer }: { viewer?: ViewerQuery['viewer'] }): ReactNode {
  const { connection } = useLive();
  const [isExploring] = useRoute('/explorer');
  return (
    <header className="top-bar">
      <span className="brand">
        <img src="icon.svg" alt="" /> vpp-atlas
      </span>
      <nav aria-label="Main">
        <Link href="/" aria-current={!isExploring}>
          Portfolio
        </Link>
        <Link href="/explorer" aria-current={isExploring}>
          API explorer
        </Link>
      </nav>
      {viewer?.tenant && (
        <>
          <ActiveJobs />
          <span className="connection" data-state={connection}>
            {CONNECTION_LABELS[connection]}
          </span>
          <span className="viewer" title={viewer.name}>
            {viewer.tenant.name} · {viewer.role?.toLowerCase()}
          </span>
        </>
      )}
      <button onClick={() => signOut()}>Sign out</button>
    </header>
  );
}
