import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { VppActions } from '../actions/VppActions.js';
import { useOperation } from '../client/useOperation.js';
import { dayPath, periodPath, PORTFOLIO } from '../app/paths.js';
import { useVpp } from '../app/useVpp.js';
import { DayDocument, type PeriodFragment } from '../generated/operations.js';
import { RecalculateButton } from '../progress/RecalculateButton.js';
import { counted } from '../text/quantities.js';
import { dayName, hasEnded, isPresent } from '../text/times.js';
import { Card } from '../ui/Card.js';
import { Empty } from '../ui/Empty.js';
import { Loaded } from '../ui/Loaded.js';
import { Notice } from '../ui/Notice.js';
import { PageHeader } from '../ui/PageHeader.js';
import { Stepper } from '../ui/Stepper.js';
import { useNow } from '../ui/useNow.js';
import { DayAlerts } from './DayAlerts.js';
import { DispatchTable } from './DispatchTable.js';
import { isStale } from './Freshness.js';
import { PeriodTable } from './PeriodTable.js';
import { RangeChart } from './RangeChart.js';
import { useDayDispatches } from './useDayDispatches.js';

export function DayView({ date, dates }: { date: string; dates: string[] }): ReactNode {
  const vpp = useVpp();
  const nowMs = useNow();
  const [, navigate] = useLocation();
  const query = useOperation(DayDocument, { vppId: vpp.id, date });
  const periods = query.data?.vpp?.repository?.periods;
  const present = periods?.find((period) => isPresent(period, nowMs));
  const pathOf = (other?: string): string | undefined => other && dayPath(vpp.id, other);

  const dayChooser = (
    <Stepper
      noun="day"
      previousPath={pathOf(dates.findLast((other) => other < date))}
      nextPath={pathOf(dates.find((other) => other > date))}
    >
      <select
        aria-label="Day"
        value={date}
        onChange={({ target }) => navigate(dayPath(vpp.id, target.value))}
      >
        {[...new Set([...dates, date])].sort().map((option) => (
          <option key={option} value={option}>
            {dayName(option)}
          </option>
        ))}
      </select>
    </Stepper>
  );
  return (
    <>
      <PageHeader title={vpp.name} trail={[PORTFOLIO]} details={dayChooser}>
        <VppActions period={periods?.find((period) => !hasEnded(period, nowMs))} />
        {present && (
          <Link className="button primary" href={periodPath(vpp.id, present)}>
            Present period
          </Link>
        )}
      </PageHeader>
      <Loaded query={query}>
        {() =>
          periods ? (
            <Day key={date} date={date} periods={periods} />
          ) : (
            <Empty title={`${dayName(date)} is not an operating day`}>
              <p>Import a forecast that covers it{dates.length > 0 && ', or choose another day'}.</p>
            </Empty>
          )
        }
      </Loaded>
      {vpp.description && <small>{vpp.description}</small>}
    </>
  );
}

function Day({ date, periods }: { date: string; periods: PeriodFragment[] }): ReactNode {
  const { timeZone } = useVpp();
  const nowMs = useNow();
  const dispatches = useDayDispatches(date);
  const ahead = periods.filter((period) => !hasEnded(period, nowMs));
  const waiting = ahead.filter((period) => isStale(period) && !period.error);
  return (
    <>
      <DayAlerts periods={ahead.length > 0 ? ahead : periods} timeZone={timeZone} />
      <RangeChart periods={periods} dispatches={dispatches.data} />
      {waiting.length > 0 && (
        <Notice tone="info" action={<RecalculateButton from={waiting[0].start} to={waiting.at(-1)!.end} />}>
          Waiting for a strategy that reflects the newest inputs: {counted(waiting.length, 'period')}.
        </Notice>
      )}
      <div className="halves">
        <PeriodTable periods={periods} />
        <Card title="Dispatches">
          <Loaded query={dispatches}>{(rows) => <DispatchTable dispatches={rows} />}</Loaded>
        </Card>
      </div>
    </>
  );
}
