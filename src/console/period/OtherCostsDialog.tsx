import { type ReactNode, useState } from 'react';
import { DerPicker } from '../actions/DerPicker.js';
import { useVpp } from '../app/useVpp.js';
import type { DerFragment, DerKind } from '../generated/operations.js';
import { KIND_LABELS, KINDS } from '../text/labels.js';
import { listed, perKwh } from '../text/quantities.js';
import { Choice } from '../ui/Choice.js';
import { Dialog } from '../ui/Dialog.js';
import { NumberField } from '../ui/NumberField.js';
import type { Overlay } from './OverlayChooser.js';

export function OtherCostsDialog(props: {
  onChoose: (overlay: Overlay) => void;
  onClose: () => void;
}): ReactNode {
  const { currency } = useVpp();
  const [scope, setScope] = useState<'KINDS' | 'DER'>('KINDS');
  const [kindPrices, setKindPrices] = useState<Partial<Record<DerKind, number>>>({});
  const [der, setDer] = useState<DerFragment>();
  const [derPrice, setDerPrice] = useState<number>();

  const candidates =
    scope === 'KINDS'
      ? KINDS.map((kind) => ({ name: KIND_LABELS[kind], kind, costPerKwh: kindPrices[kind] }))
      : [{ name: der?.name, derId: der?.id, costPerKwh: derPrice }];
  const changes = candidates.filter(({ name, costPerKwh }) => name !== undefined && costPerKwh !== undefined);

  function mutate(): void {
    props.onChoose({
      label: listed(changes.map(({ name, costPerKwh }) => `${name} at ${perKwh(costPerKwh!, currency)}`)),
      input: { ders: changes.map(({ name, ...change }) => change) },
    });
    props.onClose();
  }

  return (
    <Dialog
      title="Overlay other costs"
      submitLabel="Compare"
      canSubmit={changes.length > 0}
      action={{ mutate }}
      onClose={props.onClose}
    >
      <p className="quiet">This period is solved again with the prices that you give. Nothing is stored.</p>
      <Choice
        label="Prices for"
        options={{ KINDS: 'Kinds of DER', DER: 'One DER' }}
        value={scope}
        onChange={setScope}
      />
      {scope === 'KINDS' ? (
        <div className="field-grid">
          {KINDS.map((kind) => (
            <NumberField
              key={kind}
              label={`${KIND_LABELS[kind]} (${currency}/kWh)`}
              placeholder="Unchanged"
              initial={kindPrices[kind]}
              onChange={(price) => setKindPrices({ ...kindPrices, [kind]: price })}
            />
          ))}
        </div>
      ) : (
        <>
          <DerPicker der={der} onChange={setDer} />
          <NumberField label={`Price (${currency}/kWh)`} initial={derPrice} onChange={setDerPrice} />
        </>
      )}
    </Dialog>
  );
}
