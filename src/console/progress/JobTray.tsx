import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { JobsDocument } from '../generated/operations.js';
import { counted } from '../text/quantities.js';
import { ACTIVE_STATUSES, JobRow } from './JobRow.js';

const JOBS_SHOWN = 3;

/** The progress of the jobs that have not ended, in a corner of every view. */
export function JobTray(): ReactNode {
  const jobs = useOperation(JobsDocument, { statuses: ACTIVE_STATUSES, first: JOBS_SHOWN }).data?.jobs;
  if (!jobs?.totalCount) return null;
  return (
    <aside className="job-tray card" aria-label="Active jobs">
      <ul className="entries">
        {jobs.nodes.map((job) => (
          <JobRow key={job.id} job={job} />
        ))}
      </ul>
      {jobs.totalCount > JOBS_SHOWN && <small>and {counted(jobs.totalCount - JOBS_SHOWN, 'more job')}</small>}
    </aside>
  );
}
