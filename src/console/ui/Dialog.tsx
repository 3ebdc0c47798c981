import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Failure } from './Failure.js';

interface Props {
  title: string;
  submitLabel: string;
  canSubmit?: boolean;
  isWide?: boolean;
  action: { mutate(): void; isPending?: boolean; error?: Error | null };
  onClose: () => void;
  children: ReactNode;
}

/** A modal form. The browser keeps the focus inside it, and gives it back on closing. */
export function Dialog({
  title,
  submitLabel,
  canSubmit = true,
  isWide,
  action,
  onClose,
  children,
}: Props): ReactNode {
  const titleId = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current!;
    dialog.showModal();
    return () => dialog.close();
  }, []);

  return (
    <dialog
      ref={ref}
      className={isWide ? 'wide' : undefined}
      aria-labelledby={titleId}
      onCancel={(event) => action.isPending && event.preventDefault()}
      onClose={onClose}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (canSubmit && !action.isPending) action.mutate();
        }}
      >
        <h2 id={titleId}>{title}</h2>
        <div className="dialog-body">{children}</div>
        <Failure error={action.error ?? null} />
        <footer>
          <button type="button" disabled={action.isPending} onClick={onClose}>
            Cancel
          </button>
          <button className="primary" disabled={!canSubmit} aria-busy={action.isPending}>
            {action.isPending ? 'Working…' : submitLabel}
          </button>
        </footer>
      </form>
    </dialog>
  );
}
