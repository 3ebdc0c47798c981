import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { JobsDocument } from '../generated/operations.js';
import { counted, decimal } from '../text/quantities.js';
import { ACTIVE_STATUSES, JobRow } from './JobRow.js';

const JOBS_SHOWN = 20;

/** One progress bar for the jobs that have not ended, which opens into a list of them. */
export function ActiveJobs(): ReactNode {
  const jobs = useOperation(JobsDocument, { statuses: ACTIVE_STATUSES, first: JOBS_SHOWN }).data?.jobs;
  if (!jobs?.totalCount) return null;
  const done = jobs.nodes.reduce((sum, job) => sum + job.periodsDone + job.periodsFailed, 0);
  const total = jobs.nodes.reduce((sum, job) => sum + job.periodsTotal, 0);
  return (
    <>
      <button popoverTarget="active-jobs" title="Show the jobs">
        <progress aria-label="Periods solved" value={done} max={total} />
        {decimal(done)} of {counted(total, 'period')}
      </button>
      <aside id="active-jobs" popover="auto" aria-label="Active jobs">
        <ul className="entries">
          {jobs.nodes.map((job) => (
            <JobRow key={job.id} job={job} />
          ))}
        </ul>
        {jobs.totalCount > JOBS_SHOWN && (
          <small>and {counted(jobs.totalCount - JOBS_SHOWN, 'more job')}</small>
        )}
      </aside>
    </>
  );
}
