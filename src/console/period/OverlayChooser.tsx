import { type ReactNode, useState } from 'react';
import { useVpp } from '../app/useVpp.js';
import type { WhatIfInput } from '../generated/operations.js';
import { OtherCostsDialog } from './OtherCostsDialog.js';

/** A what-if to show beside the live strategy. */
export interface Overlay {
  label: string;
  input: WhatIfInput;
}

const NETWORK_IGNORED: Overlay = { label: 'Network ignored', input: { networkModel: 'NONE' } };

export function OverlayChooser({
  overlay,
  onChange,
}: {
  overlay?: Overlay;
  onChange: (overlay?: Overlay) => void;
}): ReactNode {
  const { settings } = useVpp();
  const [isAsking, setAsking] = useState(false);
  const ignoresNetwork = overlay === NETWORK_IGNORED;
  const hasOtherCosts = overlay !== undefined && !ignoresNetwork;
  return (
    <div className="tools" role="group" aria-label="Overlay">
      <small>Overlay</small>
      <button
        aria-pressed={hasOtherCosts}
        onClick={() => (hasOtherCosts ? onChange(undefined) : setAsking(true))}
      >
        Other costs
      </button>
      {settings.networkModel !== 'NONE' && (
        <button
          aria-pressed={ignoresNetwork}
          onClick={() => onChange(ignoresNetwork ? undefined : NETWORK_IGNORED)}
        >
          {NETWORK_IGNORED.label}
        </button>
      )}
      {isAsking && <OtherCostsDialog onChoose={onChange} onClose={() => setAsking(false)} />}
    </div>
  );
}
