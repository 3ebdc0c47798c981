import { type ReactNode, useMemo, useState } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { type NetworkImportOptions, NetworkUsersDocument } from '../generated/operations.js';
import { counted, decimal, kw, listed, power, pu } from '../text/quantities.js';
import { Facts } from '../ui/Facts.js';
import { useToast } from '../ui/ToastProvider.js';
import { type ChosenFile, FileField } from './FileField.js';
import { ImportDialog } from './ImportDialog.js';
import { FILE_FORM, type FileOptions, OptionFields, type OptionForm, Options } from './OptionFields.js';
import { sendFeeder } from './sendFeeder.js';

const FORM: OptionForm<NetworkImportOptions> = {
  name: { label: 'Name', type: 'text' },
  slackBus: { label: 'Slack bus', type: 'text' },
  baseKv: { label: 'Base voltage (kV)', type: 'number' },
  slackVoltagePu: { label: 'Slack voltage (pu)', type: 'number' },
  minVoltagePu: { label: 'Min voltage (pu)', type: 'number' },
  maxVoltagePu: { label: 'Max voltage (pu)', type: 'number' },
  unit: { label: 'Unit', type: 'text', example: 'kW,ohm' },
  perPhase: { label: 'Per phase', type: 'flag' },
  generatorsAsDers: { label: 'Generators as DERs', type: 'flag' },
};

export function FeederImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: vppId, name: vppName, network } = useVpp();
  const toast = useToast();
  const [file, setFile] = useState<ChosenFile>();
  const [busesFile, setBusesFile] = useState<ChosenFile>();
  const [options, setOptions] = useState<NetworkImportOptions>({});
  const [fileOptions, setFileOptions] = useState<FileOptions>({});
  const users = useOperation(NetworkUsersDocument, { vppId }).data?.vpp?.network?.vpps.nodes.map(
    ({ name }) => name,
  );

  const networkId = network?.id;
  const send = useMemo(() => {
    if (!file) return undefined;
    const { sheet, ...shared } = fileOptions;
    const files = {
      file: { ...file, ...shared, sheet },
      busesFile: busesFile && { ...busesFile, ...shared },
    };
    return (dryRun: boolean, signal?: AbortSignal) =>
      sendFeeder(vppId, { ...files, options, networkId, dryRun }, signal);
  }, [vppId, networkId, file, busesFile, options, fileOptions]);

  return (
    <ImportDialog
      title="Import a feeder"
      send={send}
      renderPreview={(feeder) => (
        <Facts
          facts={{
            Name: feeder.name,
            Size: `${counted(feeder.busCount, 'bus', 'buses')}, ${counted(feeder.lineCount, 'line')}`,
            'Slack bus': listed(feeder.slackBuses),
            Voltage: `${feeder.voltageLevelsKv.map((kv) => decimal(kv, 0, 3)).join(', ')} kV`,
            'Nominal load': `${kw(feeder.loadKw)}, ${power(feeder.loadKvar)} kvar`,
            'Losses at that load':
              feeder.lossKw == null ? 'The power flow does not converge' : kw(feeder.lossKw),
            'Lowest voltage': feeder.minVoltagePu != null && pu(feeder.minVoltagePu),
            'Generators and storage':
              feeder.ders.length > 0 && `${decimal(feeder.ders.length)}, which can be imported as DERs`,
          }}
        />
      )}
      onDone={() => (toast({ text: 'The feeder is stored.' }), onClose())}
      onClose={onClose}
    >
      <p>
        It {network ? 'replaces' : 'becomes'} the feeder of <strong>{listed(users ?? [vppName], 10)}</strong>.
      </p>
      <FileField
        label="Feeder file"
        hint="MATPOWER, pandapower, a case file, or a table of lines."
        onChange={setFile}
      />
      <Options>
        <OptionFields form={FORM} values={options} onChange={setOptions} />
        <OptionFields form={FILE_FORM} values={fileOptions} onChange={setFileOptions} />
        <FileField label="Table of buses" onChange={setBusesFile} />
      </Options>
    </ImportDialog>
  );
}
