import { QueryClient } from '@tanstack/react-query';
import { isRetryable } from './request.js';

const RETRIES = 2;
const KEPT_UNUSED_MS = 30_000;

export function createQueryClient(): QueryClient {
  // The browser's idea of being offline says nothing about a server on the same machine or site.
  const networkMode = 'always';
  return new QueryClient({
    defaultOptions: {
      queries: {
        networkMode,
        gcTime: KEPT_UNUSED_MS,
        retry: (failures, error) => failures < RETRIES && isRetryable(error),
      },
      mutations: { networkMode },
    },
  });
}
