import { keepPreviousData, useQuery, type UseQueryResult } from '@tanstack/react-query';
import { FIXED } from './fixedQueries.js';
import { type Operation, request } from './request.js';

interface Options {
  enabled?: boolean;
  /** Goes on showing the last answer while one for new variables is on its way. */
  keepsLast?: boolean;
  /** The answer depends on this strategy alone, which never changes, so events do not reload it. */
  fixedBy?: string;
}

/** Runs a query, and again whenever an event or an action may have changed its answer. */
export function useOperation<Result, Variables>(
  operation: Operation<Result, Variables>,
  variables: NoInfer<Variables>,
  { enabled, keepsLast, fixedBy }: Options = {},
): UseQueryResult<Result> {
  return useQuery<Result>({
    queryKey: [operation.toString(), variables, fixedBy],
    queryFn: ({ signal }) => request(operation, variables, signal),
    enabled,
    placeholderData: keepsLast ? keepPreviousData : undefined,
    ...(fixedBy && FIXED),
  });
}
