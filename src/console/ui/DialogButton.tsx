import { type ReactNode, useState } from 'react';
import { useRefusalFor } from '../app/useRefusalFor.js';
import type { Role } from '../generated/operations.js';

interface Props {
  label: string;
  needs: Role;
  isPrimary?: boolean;
  disabled?: boolean;
  children: (close: () => void) => ReactNode;
}

/** A button that opens a dialog, for callers whose role allows its action. */
export function DialogButton({ label, needs, isPrimary, disabled, children }: Props): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const refusal = useRefusalFor(needs);
  return (
    <>
      <button
        className={isPrimary ? 'primary' : undefined}
        disabled={disabled || refusal !== undefined}
        title={refusal}
        onClick={() => setOpen(true)}
      >
        {label}
      </button>
      {isOpen && children(() => setOpen(false))}
    </>
  );
}
