import { QueryClientProvider } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { Router } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { createQueryClient } from '../client/createQueryClient.js';
import { useSession } from '../client/session.js';
import { Shell } from './Shell.js';
import { SignIn } from './SignIn.js';

export function App(): ReactNode {
  const { key, refusal } = useSession();
  return key === null ? <SignIn refusal={refusal} /> : <SignedIn key={key} />;
}

/** Each key has a cache of its own, so nothing of one tenant is left on screen for the next. */
function SignedIn(): ReactNode {
  const [queryClient] = useState(createQueryClient);
  return (
    <QueryClientProvider client={queryClient}>
      <Router hook={useHashLocation}>
        <Shell />
      </Router>
    </QueryClientProvider>
  );
}
