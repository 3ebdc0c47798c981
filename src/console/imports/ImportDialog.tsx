import type { ReactNode } from 'react';
import { type Payload, Refusal, useAction } from '../client/useAction.js';
import { Dialog } from '../ui/Dialog.js';
import { Failure } from '../ui/Failure.js';
import { Notice } from '../ui/Notice.js';
import { TextList } from '../ui/TextList.js';
import { type SendImport, useDryRun } from './useDryRun.js';

interface Props<Result extends { preview?: unknown }> {
  title: string;
  send?: SendImport<Result>;
  renderPreview: (preview: NonNullable<Result['preview']>) => ReactNode;
  /** Fields that depend on what the file turned out to hold. */
  renderFollowUp?: (payload: Result) => ReactNode;
  onDone: (payload: Result) => void;
  onClose: () => void;
  children: ReactNode;
}

/** A form for a file, with the preview or the errors of its dry run. Only what passed that can be imported. */
export function ImportDialog<Result extends Payload & { preview?: unknown; warnings?: string[] }>(
  props: Props<Result>,
): ReactNode {
  const { title, send, renderPreview, renderFollowUp, onDone, onClose } = props;
  const { payload, error, isPending, retry } = useDryRun(send);
  const action = useAction(() => send!(false), onDone);
  const { preview, warnings = [], userErrors = [] } = payload ?? {};
  const hasPassed = preview != null && userErrors.length === 0;
  return (
    <Dialog
      title={title}
      submitLabel="Import"
      canSubmit={hasPassed && !isPending}
      action={action}
      onClose={onClose}
      isWide
    >
      {props.children}
      {send && (
        <section className="preview" aria-label="Preview" aria-busy={isPending}>
          <h3>
            {isPending
              ? 'Checking the file…'
              : hasPassed
                ? 'Preview. Nothing is stored yet.'
                : 'The file cannot be imported yet'}
          </h3>
          <Failure error={error ?? null} onRetry={retry} />
          {userErrors.length > 0 && <Failure error={new Refusal(userErrors)} />}
          {hasPassed && renderPreview(preview)}
          {warnings.length > 0 && (
            <Notice tone="warning">
              <TextList items={warnings} />
            </Notice>
          )}
        </section>
      )}
      {payload && renderFollowUp?.(payload)}
    </Dialog>
  );
}
