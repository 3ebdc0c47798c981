import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { allPages } from '../client/allPages.js';
import { request } from '../client/request.js';
import { PortfolioDocument } from '../generated/operations.js';
import { CaseImportDialog } from '../imports/CaseImportDialog.js';
import { RecentJobs } from '../progress/RecentJobs.js';
import { DialogButton } from '../ui/DialogButton.js';
import { Empty } from '../ui/Empty.js';
import { Loaded } from '../ui/Loaded.js';
import { PageHeader } from '../ui/PageHeader.js';
import { ActivityFeed } from './ActivityFeed.js';
import { VppCard } from './VppCard.js';

export function PortfolioView(): ReactNode {
  const query = useQuery({
    queryKey: ['portfolio'],
    queryFn: () => allPages(async (after) => (await request(PortfolioDocument, { after })).vpps),
  });
  return (
    <>
      <PageHeader title="Portfolio">
        <DialogButton label="Import a case" needs="ADMIN" isPrimary>
          {(close) => <CaseImportDialog onClose={close} />}
        </DialogButton>
      </PageHeader>
      <Loaded query={query}>
        {(vpps) =>
          vpps.length === 0 ? (
            <Empty title="No VPPs yet">
              <p>Import a case file to create the first one, with its feeder, its DERs and its days.</p>
            </Empty>
          ) : (
            <>
              <div className="vpp-cards">
                {vpps.map((vpp) => (
                  <VppCard key={vpp.id} vpp={vpp} />
                ))}
              </div>
              <div className="halves">
                <ActivityFeed />
                <RecentJobs />
              </div>
            </>
          )
        }
      </Loaded>
    </>
  );
}
