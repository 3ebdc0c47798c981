import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { ViewerDocument } from '../generated/operations.js';
import { ConnectionBanner } from '../live/ConnectionBanner.js';
import { LiveProvider } from '../live/LiveProvider.js';
import { Loaded } from '../ui/Loaded.js';
import { ToastProvider } from '../ui/ToastProvider.js';
import { Routes } from './Routes.js';
import { TopBar } from './TopBar.js';
import { RoleContext } from './useRefusalFor.js';

export function Shell(): ReactNode {
  const query = useOperation(ViewerDocument, {});
  const viewer = query.data?.viewer;
  const hasTenant = viewer?.tenant != null;
  return (
    <RoleContext value={viewer?.role ?? 'VIEWER'}>
      <LiveProvider isEnabled={hasTenant}>
        <div className="top">
          <TopBar viewer={viewer} />
          <ConnectionBanner />
        </div>
        <ToastProvider>
          <main>
            {viewer ? <Routes hasTenant={hasTenant} /> : <Loaded query={query}>{() => null}</Loaded>}
          </main>
        </ToastProvider>
      </LiveProvider>
    </RoleContext>
  );
}
