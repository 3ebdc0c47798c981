import { useMutation, type UseMutationResult, useQueryClient } from '@tanstack/react-query';
import type { ProblemFragment } from '../generated/operations.js';
import { mayChange } from './fixedQueries.js';

export interface Payload {
  userErrors: ProblemFragment[];
}

/** The `userErrors` of a mutation, which changed nothing. */
export class Refusal extends Error {
  constructor(readonly problems: ProblemFragment[]) {
    super(problems[0].message);
  }
}

function accepted<Result extends Payload>(payload: Result): Result {
  if (payload.userErrors.length > 0) throw new Refusal(payload.userErrors);
  return payload;
}

/** A mutation that fails with a `Refusal` if it has `userErrors`, and else reloads what is on screen. */
export function useAction<Result extends Payload>(
  send: () => Promise<Result>,
  onDone?: (payload: Result) => void,
): UseMutationResult<Result, Error, void> {
  const queryClient = useQueryClient();
  return useMutation({
    mutationFn: async () => accepted(await send()),
    onSuccess(payload) {
      void queryClient.invalidateQueries({ predicate: mayChange });
      onDone?.(payload);
    },
  });
}
