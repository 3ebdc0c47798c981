import type { ReactNode } from 'react';
import { type Payload, useAction } from '../client/useAction.js';
import { useRefusalFor } from '../app/useRefusalFor.js';

/** An operator's action that needs no form. */
export function ActionButton({ label, send }: { label: string; send: () => Promise<Payload> }): ReactNode {
  const action = useAction(send);
  const refusal = useRefusalFor('OPERATOR');
  return (
    <span className="action-button">
      {action.error && <small role="alert">{action.error.message}</small>}
      <button
        disabled={action.isPending || refusal !== undefined}
        title={refusal}
        onClick={() => action.mutate()}
      >
        {label}
      </button>
    </span>
  );
}
