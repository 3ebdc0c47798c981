import type { Query, QueryClient } from '@tanstack/react-query';
import { mayChange } from '../client/fixedQueries.js';

const PAUSE_MS = 400;

/**
 * Gives a function that reloads the queries about one VPP, or all of them. A burst of events costs one
 * reload at a time, and the last event is always followed by a reload that starts after it.
 */
export function createReloader(queryClient: QueryClient): (vppId?: string) => void {
  let changed = new Set<string | undefined>();
  let isReloading = false;

  async function reloadUntilQuiet(): Promise<void> {
    isReloading = true;
    while (changed.size > 0) {
      const vppIds = changed;
      changed = new Set();
      const filters = {
        predicate(query: Query): boolean {
          const { vppId } = (query.queryKey[1] ?? {}) as { vppId?: string };
          return mayChange(query) && (vppId === undefined || vppIds.has(undefined) || vppIds.has(vppId));
        },
      };
      // A first load cannot be cancelled and may predate the event, so let it end first.
      await queryClient.refetchQueries({ ...filters, fetchStatus: 'fetching' }, { cancelRefetch: false });
      await queryClient.invalidateQueries(filters);
      await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
    }
    isReloading = false;
  }

  return (vppId) => {
    changed.add(vppId);
    if (!isReloading) void reloadUntilQuiet();
  };
}
