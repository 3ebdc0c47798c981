import { type ReactNode, useMemo, useState } from 'react';
import { useStoredToast } from '../actions/useStoredToast.js';
import { request } from '../client/request.js';
import { useVpp } from '../app/useVpp.js';
import { ImportDersDocument } from '../generated/operations.js';
import { KIND_LABELS } from '../text/labels.js';
import { decimal, kw, power, price } from '../text/quantities.js';
import { Facts } from '../ui/Facts.js';
import { Table } from '../ui/Table.js';
import { type ChosenFile, FileField } from './FileField.js';
import { ImportDialog } from './ImportDialog.js';
import { FILE_FORM, type FileOptions, OptionFields, type OptionForm, Options } from './OptionFields.js';

type DerOptions = FileOptions & { unit?: string };

const FORM: OptionForm<DerOptions> = {
  unit: { label: 'Unit', type: 'text', example: 'kW,EUR/MWh' },
  ...FILE_FORM,
};

export function DerImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { id: vppId, currency } = useVpp();
  const [file, setFile] = useState<ChosenFile>();
  const [options, setOptions] = useState<DerOptions>({});
  const send = useMemo(() => {
    if (!file) return undefined;
    const { unit, ...fileOptions } = options;
    return async (dryRun: boolean, signal?: AbortSignal) =>
      (await request(ImportDersDocument, { vppId, file: { ...file, ...fileOptions }, unit, dryRun }, signal))
        .payload;
  }, [vppId, file, options]);

  return (
    <ImportDialog
      title="Import DERs"
      send={send}
      renderPreview={({ createdCount, updatedCount, maxKw, ders }) => (
        <>
          <Facts
            look="tiles"
            facts={{ New: decimal(createdCount), Updated: decimal(updatedCount), 'Total rating': kw(maxKw) }}
          />
          <Table
            label="DERs in the file"
            rows={ders}
            columns={[
              { header: 'DER', cell: ({ name }) => name },
              { header: 'Kind', cell: ({ kind }) => KIND_LABELS[kind] },
              { header: 'Bus', cell: ({ bus }) => bus ?? '–' },
              { header: 'Rating (kW)', isNumeric: true, cell: (der) => power(der.maxKw) },
              {
                header: `Price (${currency}/kWh)`,
                isNumeric: true,
                cell: ({ costPerKwh }) => (costPerKwh == null ? '–' : price(costPerKwh)),
              },
            ]}
          />
          {ders.length < createdCount + updatedCount && <small>The first {ders.length} are shown.</small>}
        </>
      )}
      onDone={useStoredToast('The DERs are stored.', onClose)}
      onClose={onClose}
    >
      <FileField
        label="List of DERs"
        hint="CSV or xlsx with a name, a kind and a rating for each, or a feeder file with generators. A known name updates that DER."
        onChange={setFile}
      />
      <Options>
        <OptionFields form={FORM} values={options} onChange={setOptions} />
      </Options>
    </ImportDialog>
  );
}
