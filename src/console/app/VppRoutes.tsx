import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Link, Redirect } from 'wouter';
import { allPages } from '../client/allPages.js';
import { request } from '../client/request.js';
import { DayView } from '../day/DayView.js';
import { DatesDocument, VppDocument, type VppFragment } from '../generated/operations.js';
import { PeriodView } from '../period/PeriodView.js';
import { dateAt } from '../text/times.js';
import { Empty } from '../ui/Empty.js';
import { Loaded } from '../ui/Loaded.js';
import { dayPath } from './paths.js';
import { VppContext } from './useVpp.js';

export type VppPlace = { vppId: string; date?: string; index?: string };

export function VppRoutes({ vppId, date, index }: VppPlace): ReactNode {
  const query = useQuery({ queryKey: ['vpp', { vppId }], queryFn: () => loadVpp(vppId) });
  return (
    <Loaded query={query}>
      {({ vpp, dates }) => {
        if (!vpp) {
          return (
            <Empty title="There is no such VPP">
              <p>It was deleted, or your key may not see it.</p>
              <Link href="/">Go to the portfolio</Link>
            </Empty>
          );
        }
        if (!date || Number.isNaN(Date.parse(date))) {
          return <Redirect replace to={dayPath(vppId, nearestDate(dates, vpp.timeZone))} />;
        }
        return (
          <VppContext value={vpp}>
            {index ? <PeriodView date={date} index={Number(index)} /> : <DayView date={date} dates={dates} />}
          </VppContext>
        );
      }}
    </Loaded>
  );
}

async function loadVpp(vppId: string): Promise<{ vpp?: VppFragment | null; dates: string[] }> {
  const [{ vpp }, days] = await Promise.all([
    request(VppDocument, { vppId }),
    allPages(async (after) => (await request(DatesDocument, { vppId, after })).vpp?.operatingDays),
  ]);
  return { vpp, dates: days.map(({ date }) => date) };
}

/** Today, else the next operating day, else the last. */
function nearestDate(dates: string[], timeZone: string): string {
  const today = dateAt(Date.now(), timeZone);
  return dates.find((date) => date >= today) ?? dates.at(-1) ?? today;
}
