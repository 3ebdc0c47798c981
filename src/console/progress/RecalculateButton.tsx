import type { ReactNode } from 'react';
import { request } from '../client/request.js';
import { useVpp } from '../app/useVpp.js';
import { StartJobDocument } from '../generated/operations.js';
import { ActionButton } from '../ui/ActionButton.js';

export function RecalculateButton({ from, to }: { from: string; to: string }): ReactNode {
  const vppId = useVpp().id;
  return (
    <ActionButton
      label="Recalculate"
      send={async () => (await request(StartJobDocument, { vppId, from, to })).payload}
    />
  );
}
