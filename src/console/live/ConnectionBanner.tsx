import type { ReactNode } from 'react';
import { useLive } from './LiveProvider.js';

export function ConnectionBanner(): ReactNode {
  if (useLive().connection !== 'LOST') return null;
  return (
    <p className="connection-banner" role="alert">
      <strong>The connection to the server is lost.</strong> What you see may be out of date. The console
      keeps trying, and catches up by itself.
    </p>
  );
}
