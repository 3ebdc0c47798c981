import { type ReactNode, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { request } from '../client/request.js';
import { vppPath } from '../app/paths.js';
import { ImportCaseDocument } from '../generated/operations.js';
import { counted, decimal, listed } from '../text/quantities.js';
import { dayName } from '../text/times.js';
import { Facts } from '../ui/Facts.js';
import { type ChosenFile, FileField } from './FileField.js';
import { ImportDialog } from './ImportDialog.js';

export function CaseImportDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [, navigate] = useLocation();
  const [file, setFile] = useState<ChosenFile>();
  const send = useMemo(
    () =>
      file &&
      (async (dryRun: boolean, signal?: AbortSignal) =>
        (await request(ImportCaseDocument, { base64: file.base64, dryRun }, signal)).payload),
    [file],
  );
  return (
    <ImportDialog
      title="Import a case"
      send={send}
      renderPreview={({ name, timeZone, derCount, busCount, lineCount, dates }) => (
        <Facts
          facts={{
            'New VPP': name,
            'Time zone': timeZone,
            DERs: decimal(derCount),
            Feeder:
              busCount > 0 ? `${counted(busCount, 'bus', 'buses')}, ${counted(lineCount, 'line')}` : 'None',
            Days: listed(dates.map(dayName)) || 'None',
          }}
        />
      )}
      onDone={({ vpp }) => navigate(vppPath(vpp!.id))}
      onClose={onClose}
    >
      <FileField
        label="Case file"
        hint="JSON in the format vpp-atlas/1. It becomes a new VPP."
        onChange={setFile}
      />
    </ImportDialog>
  );
}
