import type { Query } from '@tanstack/react-query';
import { isRetryable } from './request.js';

/** Options for a query whose answer never changes, such as one about a version of a strategy. */
export const FIXED = { staleTime: Infinity, meta: { isFixed: true } };

/** Whether asking again could give another answer. */
export function mayChange({ meta, state }: Query): boolean {
  return !meta?.isFixed || isRetryable(state.error);
}
