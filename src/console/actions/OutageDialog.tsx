import { type ReactNode, useState } from 'react';
import { request } from '../client/request.js';
import { useAction } from '../client/useAction.js';
import { useVpp } from '../app/useVpp.js';
import {
  type DerFragment,
  type PeriodFragment,
  ReportAvailabilityDocument,
} from '../generated/operations.js';
import { Choice } from '../ui/Choice.js';
import { Dialog } from '../ui/Dialog.js';
import { NumberField } from '../ui/NumberField.js';
import { DerPicker } from './DerPicker.js';
import { useStoredToast } from './useStoredToast.js';
import { useWindowField } from './useWindowField.js';

const STATES = { OUT: 'Out of service', REDUCED: 'Reduced', BACK: 'Back in service' };

export function OutageDialog({
  period,
  onClose,
}: {
  period?: PeriodFragment;
  onClose: () => void;
}): ReactNode {
  const vppId = useVpp().id;
  const [der, setDer] = useState<DerFragment>();
  const [state, setState] = useState<keyof typeof STATES>('OUT');
  const [reducedKw, setReducedKw] = useState<number>();
  const { window, field } = useWindowField(period);
  const availableKw = { OUT: 0, REDUCED: reducedKw, BACK: null }[state];
  const isStorage = der?.kind === 'STORAGE';

  const action = useAction(
    async () => {
      const entry = {
        derId: der!.id,
        ...window!,
        availableKw,
        ...(isStorage && { availableChargeKw: availableKw }),
      };
      return (await request(ReportAvailabilityDocument, { vppId, entry })).payload;
    },
    useStoredToast(`${der?.name} is reported as ${STATES[state].toLowerCase()}.`, onClose),
  );
  const isComplete = der !== undefined && window !== undefined && availableKw !== undefined;

  return (
    <Dialog
      title="Report an outage"
      submitLabel="Report"
      canSubmit={isComplete}
      action={action}
      onClose={onClose}
    >
      <DerPicker der={der} onChange={setDer} />
      <Choice label="State" options={STATES} value={state} onChange={setState} />
      {state === 'REDUCED' && (
        <NumberField
          label="Still available (kW)"
          hint={isStorage ? 'It limits both discharging and charging.' : undefined}
          min={0}
          initial={reducedKw}
          onChange={setReducedKw}
        />
      )}
      {state === 'BACK' && (
        <small>
          This withdraws every availability that was given for the DER in that time, forecasts included.
        </small>
      )}
      {field}
    </Dialog>
  );
}
