import type { ReactNode } from 'react';
import { Refusal } from '../client/useAction.js';
import { counted } from '../text/quantities.js';
import { Notice } from './Notice.js';
import { TextList } from './TextList.js';

/** Why a request failed, with every fault that the server named. */
export function Failure({ error, onRetry }: { error: Error | null; onRetry?: () => unknown }): ReactNode {
  if (!error) return null;
  const problems = error instanceof Refusal ? error.problems : [];
  const retry = onRetry && (
    <button type="button" onClick={() => onRetry()}>
      Try again
    </button>
  );
  return (
    <Notice tone="bad" action={retry}>
      {problems.length > 1 ? (
        <>
          <strong>{counted(problems.length, 'problem')}</strong>
          <TextList items={problems.map(({ message }) => message)} />
        </>
      ) : (
        error.message
      )}
    </Notice>
  );
}
