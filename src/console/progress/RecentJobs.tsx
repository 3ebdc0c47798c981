import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { JobsDocument } from '../generated/operations.js';
import { Card } from '../ui/Card.js';
import { Loaded } from '../ui/Loaded.js';
import { JobRow } from './JobRow.js';

export function RecentJobs(): ReactNode {
  const query = useOperation(JobsDocument, { first: 20 });
  return (
    <Card title="Recent jobs">
      <Loaded query={query}>
        {({ jobs }) => (
          <ul className="entries">
            {jobs.nodes.map((job) => (
              <JobRow key={job.id} job={job} />
            ))}
            {jobs.totalCount === 0 && <li className="quiet">No job has run yet.</li>}
          </ul>
        )}
      </Loaded>
    </Card>
  );
}
