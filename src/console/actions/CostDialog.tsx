import { type ReactNode, useState } from 'react';
import { request } from '../client/request.js';
import { useAction } from '../client/useAction.js';
import { useVpp } from '../app/useVpp.js';
import {
  type DerFragment,
  type PeriodFragment,
  ReportCostDocument,
  SetStandingCostDocument,
} from '../generated/operations.js';
import { perKwh } from '../text/quantities.js';
import { Choice } from '../ui/Choice.js';
import { Dialog } from '../ui/Dialog.js';
import { NumberField } from '../ui/NumberField.js';
import { DerPicker } from './DerPicker.js';
import { useStoredToast } from './useStoredToast.js';
import { useWindowField } from './useWindowField.js';

export function CostDialog({ period, onClose }: { period?: PeriodFragment; onClose: () => void }): ReactNode {
  const { id: vppId, currency } = useVpp();

  const [der, setDer] = useState<DerFragment>();
  const [price, setPrice] = useState<number>();
  const [term, setTerm] = useState<'WINDOW' | 'STANDING'>('WINDOW');
  const { window, field } = useWindowField(period);

  const action = useAction(
    async () => {
      const change = { derId: der!.id, costPerKwh: price! };
      if (term === 'STANDING') return (await request(SetStandingCostDocument, change)).payload;
      return (await request(ReportCostDocument, { vppId, entry: { ...change, ...window! } })).payload;
    },
    useStoredToast(`The price of ${der?.name} is stored.`, onClose),
  );
  const isComplete =
    der !== undefined && price !== undefined && (term === 'STANDING' || window !== undefined);

  return (
    <Dialog
      title="Change a cost"
      submitLabel="Change the cost"
      canSubmit={isComplete}
      action={action}
      onClose={onClose}
    >
      <DerPicker der={der} onChange={setDer} />
      <NumberField
        label={`New price (${currency}/kWh)`}
        hint={der && `Its standing price is ${perKwh(der.costPerKwh, currency)}.`}
        onChange={setPrice}
      />

      <Choice
        label="Term"
        options={{ WINDOW: 'For a time', STANDING: 'As its standing price' }}
        value={term}
        onChange={setTerm}
      />
      {term === 'WINDOW' ? (
        field
      ) : (
        <small>It holds from now on, wherever no day or report gives another price.</small>
      )}
    </Dialog>
  );
}
