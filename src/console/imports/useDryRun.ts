import { useEffect, useState } from 'react';
import type { Payload } from '../client/useAction.js';

const TYPING_PAUSE_MS = 300;

/** Sends an import as it is filled in now. It must keep its identity for as long as that stays the same. */
export type SendImport<Result> = (dryRun: boolean, signal?: AbortSignal) => Promise<Result>;

export interface DryRun<Result> {
  payload?: Result;
  error?: Error;
  /** The answer is for an earlier state of the form, or there is none yet. */
  isPending: boolean;
  retry: () => void;
}

/** Checks an import each time that its form changes. `send` is undefined while there is no file. */
export function useDryRun<Result extends Payload>(send?: SendImport<Result>): DryRun<Result> {
  const [attempt, setAttempt] = useState(0);
  const [answer, setAnswer] = useState<{ to: unknown; payload?: Result; error?: Error }>();
  useEffect(() => {
    if (!send) return;
    const outdated = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await send(true, outdated.signal).then(
        (payload) => ({ payload }),
        (error: Error) => ({ error }),
      );
      if (!outdated.signal.aborted) setAnswer({ to: send, ...outcome });
    }, TYPING_PAUSE_MS);
    return () => (clearTimeout(timer), outdated.abort());
  }, [send, attempt]);

  const retry = (): void => (setAnswer(undefined), setAttempt(attempt + 1));
  return send ? { ...answer, isPending: answer?.to !== send, retry } : { isPending: false, retry };
}
