import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { allPages } from '../client/allPages.js';
import { request } from '../client/request.js';
import { useVpp } from '../app/useVpp.js';
import { DayDispatchesDocument, type DispatchFragment } from '../generated/operations.js';

export function useDayDispatches(date: string): UseQueryResult<DispatchFragment[]> {
  const variables = { vppId: useVpp().id, date };
  return useQuery({
    queryKey: ['dispatches', variables],
    queryFn: () =>
      allPages(
        async (after) =>
          (await request(DayDispatchesDocument, { ...variables, after })).vpp?.repository?.dispatches,
      ),
  });
}
