import { type ReactNode, useMemo, useState } from 'react';
import { useStoredToast } from '../actions/useStoredToast.js';
import { request } from '../client/request.js';
import { useVpp } from '../app/useVpp.js';
import {
  type ForecastImportOptions,
  type ForecastPreviewFragment,
  ImportForecastDocument,
} from '../generated/operations.js';
import { decimal, listed } from '../text/quantities.js';
import { dayName } from '../text/times.js';
import { Facts } from '../ui/Facts.js';
import { type Column, Table } from '../ui/Table.js';
import { type ChosenFile, FileField } from './FileField.js';
import { ImportDialog } from './ImportDialog.js';
import { FIELD_LABELS, type Mapping, MappingEditor, toMappingInput } from './MappingEditor.js';
import { FILE_FORM, type FileOptions, OptionFields, type OptionForm, Options } from './OptionFields.js';

const FORM: OptionForm<ForecastImportOptions> = {
  unit: { label: 'Unit', type: 'text', example: 'MW' },
  timeZone: { label: 'Time zone', type: 'text', example: 'UTC' },
  dateOrder: { label: 'Date order', type: { DAY_FIRST: 'Day first', MONTH_FIRST: 'Month first' } },
  timeLabel: { label: 'Time label', type: { START: 'Start of the interval', END: 'End of the interval' } },
  gaps: { label: 'Gaps', type: { REFUSE: 'Refuse', SKIP: 'Skip', INTERPOLATE: 'Interpolate' } },
  from: { label: 'From', type: 'date' },
  to: { label: 'To', type: 'date' },
};

export function ForecastImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const vppId = useVpp().id;
  const [file, setFile] = useState<ChosenFile>();
  const [options, setOptions] = useState<ForecastImportOptions>({});
  const [fileOptions, setFileOptions] = useState<FileOptions>({});
  const [mappings, setMappings] = useState<Mapping[]>([]);
  const send = useMemo(() => {
    if (!file) return undefined;
    const named = mappings.filter(({ name }) => name !== '').map(toMappingInput);
    const variables = {
      vppId,
      file: { ...file, ...fileOptions },
      options,
      mappings: named.length > 0 ? named : null,
    };
    return async (dryRun: boolean, signal?: AbortSignal) =>
      (await request(ImportForecastDocument, { ...variables, dryRun }, signal)).payload;
  }, [vppId, file, options, fileOptions, mappings]);

  return (
    <ImportDialog
      title="Import a forecast"
      send={send}
      renderPreview={(preview) => <Preview {...preview} />}
      renderFollowUp={({ columns }) =>
        columns.length > 0 && <MappingEditor columns={columns} mappings={mappings} onChange={setMappings} />
      }
      onDone={useStoredToast('The forecast is stored.', onClose)}
      onClose={onClose}
    >
      <FileField
        label="Forecast file"
        hint="CSV or xlsx with times and values of availability, load or price. Days that are missing are created."
        onChange={(chosen) => (setFile(chosen), setMappings([]))}
      />
      <Options>
        <OptionFields form={FORM} values={options} onChange={setOptions} />
        <OptionFields form={FILE_FORM} values={fileOptions} onChange={setFileOptions} />
      </Options>
    </ImportDialog>
  );
}

function Preview({ dates, seriesCount, series }: ForecastPreviewFragment): ReactNode {
  const { currency } = useVpp();
  type Row = (typeof series)[number];
  const figure = (header: string, field: 'min' | 'mean' | 'max'): Column<Row> => ({
    header,
    isNumeric: true,
    cell: (row) => decimal(row[field], 0, Math.abs(row[field]) < 10 ? 4 : 1),
  });
  const columns: Column<Row>[] = [
    { header: 'Column', cell: ({ column }) => column },
    {
      header: 'Goes to',
      cell: ({ der, bus, profile, field }) =>
        field ? `${FIELD_LABELS[field]} of ${der ?? `bus ${bus}`}` : `profile ${profile}`,
    },
    { header: 'Periods', isNumeric: true, cell: ({ periodCount }) => decimal(periodCount) },
    figure('Lowest', 'min'),
    figure('Mean', 'mean'),
    figure('Highest', 'max'),
    { header: 'Unit', cell: ({ unit }) => unit.replace('per ', `${currency}/`) },
  ];
  return (
    <>
      <Facts facts={{ Days: listed(dates.map(dayName)) }} />
      <Table label="Series in the file" rows={series} columns={columns} />
      {series.length < seriesCount && (
        <small>
          The first {series.length} of {decimal(seriesCount)} series are shown.
        </small>
      )}
    </>
  );
}
