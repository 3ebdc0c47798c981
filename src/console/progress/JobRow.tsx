import type { ReactNode } from 'react';
import { request } from '../client/request.js';
import {
  CancelJobDocument,
  type JobFragment,
  type JobStatus,
  RetryJobDocument,
} from '../generated/operations.js';
import { REASON_LABELS } from '../text/labels.js';
import { counted, decimal } from '../text/quantities.js';
import { dateAndClock } from '../text/times.js';
import { ActionButton } from '../ui/ActionButton.js';
import { Badge, type Tone } from '../ui/Badge.js';

export const ACTIVE_STATUSES: JobStatus[] = ['QUEUED', 'RUNNING'];

const LOOKS: Record<JobStatus, { label: string; tone: Tone }> = {
  QUEUED: { label: 'Queued', tone: 'neutral' },
  RUNNING: { label: 'Running', tone: 'info' },
  SUCCEEDED: { label: 'Done', tone: 'good' },
  FAILED: { label: 'Failed', tone: 'bad' },
  CANCELLED: { label: 'Cancelled', tone: 'warning' },
};

export function JobRow({ job }: { job: JobFragment }): ReactNode {
  const { id, vpp, status, periodsDone, periodsFailed, periodsTotal } = job;
  const isActive = ACTIVE_STATUSES.includes(status);
  const operation = isActive ? CancelJobDocument : RetryJobDocument;
  return (
    <li className="job">
      <div>
        <strong>{vpp?.name}</strong> <Badge tone={LOOKS[status].tone}>{LOOKS[status].label}</Badge>
        {isActive && (
          <progress aria-label="Periods solved" value={periodsDone + periodsFailed} max={periodsTotal} />
        )}
        <small>
          {decimal(periodsDone)} of {counted(periodsTotal, 'period')} · {REASON_LABELS[job.reason]}
          {!isActive && vpp && ` · ${dateAndClock(job.createdAt, vpp.timeZone)}`}
        </small>
        {job.error && <small className="bad">{job.error}</small>}
      </div>
      {status !== 'SUCCEEDED' && (
        <ActionButton
          label={isActive ? 'Cancel' : 'Retry'}
          send={async () => (await request(operation, { id })).payload}
        />
      )}
    </li>
  );
}
