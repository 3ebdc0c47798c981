import type { ReactNode } from 'react';
import type { PeriodFragment } from '../generated/operations.js';
import { DerImportDialog } from '../imports/DerImportDialog.js';
import { FeederImportDialog } from '../imports/FeederImportDialog.js';
import { ForecastImportDialog } from '../imports/ForecastImportDialog.js';
import { DialogButton } from '../ui/DialogButton.js';
import { CostDialog } from './CostDialog.js';
import { OutageDialog } from './OutageDialog.js';

/** `period` is where a report's window starts by default. */
export function VppActions({ period }: { period?: PeriodFragment }): ReactNode {
  return (
    <>
      <DialogButton label="Change a cost" needs="OPERATOR">
        {(close) => <CostDialog period={period} onClose={close} />}
      </DialogButton>
      <DialogButton label="Report an outage" needs="OPERATOR">
        {(close) => <OutageDialog period={period} onClose={close} />}
      </DialogButton>
      <div className="joined" role="group" aria-label="Import">
        <small>Import</small>
        <DialogButton label="Forecast" needs="OPERATOR">
          {(close) => <ForecastImportDialog onClose={close} />}
        </DialogButton>
        <DialogButton label="DERs" needs="ADMIN">
          {(close) => <DerImportDialog onClose={close} />}
        </DialogButton>
        <DialogButton label="Feeder" needs="ADMIN">
          {(close) => <FeederImportDialog onClose={close} />}
        </DialogButton>
      </div>
    </>
  );
}
