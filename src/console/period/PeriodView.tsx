import { type ReactNode, useMemo } from 'react';
import { Link } from 'wouter';
import { VppActions } from '../actions/VppActions.js';
import { useOperation } from '../client/useOperation.js';
import { dayPath, periodPath, PORTFOLIO } from '../app/paths.js';
import { useVpp } from '../app/useVpp.js';
import { Freshness, isStale } from '../day/Freshness.js';
import { DayDocument, type PeriodFragment } from '../generated/operations.js';
import { RecalculateButton } from '../progress/RecalculateButton.js';
import { clockSpan, dayName, hasEnded, isPresent, utcOffset } from '../text/times.js';
import { Badge } from '../ui/Badge.js';
import { Empty } from '../ui/Empty.js';
import { Loaded } from '../ui/Loaded.js';
import { Notice } from '../ui/Notice.js';
import { PageHeader } from '../ui/PageHeader.js';
import { Stepper } from '../ui/Stepper.js';
import { useNow } from '../ui/useNow.js';
import { StrategyWorkbench } from './StrategyWorkbench.js';
import { StrategyContext } from './useStrategy.js';

export function PeriodView({ date, index }: { date: string; index: number }): ReactNode {
  const { id, name, timeZone } = useVpp();
  const nowMs = useNow();
  const query = useOperation(DayDocument, { vppId: id, date });
  const periods = query.data?.vpp?.repository?.periods ?? [];
  const period: PeriodFragment | undefined = periods[index];
  const present = periods.find((other) => isPresent(other, nowMs));
  const pathOf = (other?: PeriodFragment): string | undefined => other && periodPath(id, other);

  const details = period && (
    <>
      <Stepper
        noun="period"
        previousPath={pathOf(periods[index - 1])}
        nextPath={pathOf(periods[index + 1])}
      />
      {period === present ? (
        <Badge tone="info">Now</Badge>
      ) : (
        present && (
          <Link className="button" href={periodPath(id, present)}>
            Go to now
          </Link>
        )
      )}
      <Freshness period={period} />
      <small>
        {period.strategy && `Version ${period.strategy.version} · `}
        {timeZone}, {utcOffset(period.start, timeZone)}
      </small>
    </>
  );
  return (
    <>
      <PageHeader
        title={period ? clockSpan(period, timeZone) : 'Period'}
        trail={[PORTFOLIO, { label: `${name}, ${dayName(date)}`, path: dayPath(id, date) }]}
        details={details}
      >
        <VppActions period={period && hasEnded(period, nowMs) ? undefined : period} />
      </PageHeader>
      <Loaded query={query}>
        {() =>
          period ? (
            <Period period={period} isOver={hasEnded(period, nowMs)} />
          ) : (
            <Empty title="There is no such period">
              <Link href={dayPath(id, date)}>Go to the day</Link>
            </Empty>
          )
        }
      </Loaded>
    </>
  );
}

function Period({ period, isOver }: { period: PeriodFragment; isOver: boolean }): ReactNode {
  const vppId = useVpp().id;
  const { strategy, error, start, end } = period;
  const open = useMemo(
    () => strategy && { period, strategy, address: { vppId, at: period.start, version: strategy.version } },
    [period, strategy, vppId],
  );
  const recalculate = <RecalculateButton from={start} to={end} />;

  if (!open) {
    return (
      <Empty title={error ? 'The calculation of this period failed' : 'This period has no strategy yet'}>
        <p>{error ?? 'It appears here as soon as a job has built it.'}</p>
        {recalculate}
      </Empty>
    );
  }
  return (
    <StrategyContext value={open}>
      {error && (
        <Notice tone="bad" action={recalculate}>
          The recalculation failed, so this is the last strategy that could be built: {error}
        </Notice>
      )}
      {!error && !isOver && isStale(period) && (
        <Notice tone="warning" action={recalculate}>
          This strategy may not reflect the newest inputs. A dispatch waits for one that does.
        </Notice>
      )}
      {open.strategy.warnings.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      <StrategyWorkbench isOver={isOver} />
    </StrategyContext>
  );
}
