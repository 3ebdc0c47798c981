import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { periodPath, vppPath } from '../app/paths.js';
import { DayAlerts } from '../day/DayAlerts.js';
import { Freshness } from '../day/Freshness.js';
import type { PortfolioVppFragment } from '../generated/operations.js';
import { NETWORK_MODEL_LABELS } from '../text/labels.js';
import { counted, kw, kwRange } from '../text/quantities.js';
import { clock, clockSpan, dateAndClock, isPresent } from '../text/times.js';
import { Badge } from '../ui/Badge.js';
import { Facts } from '../ui/Facts.js';
import { Notice } from '../ui/Notice.js';
import { useNow } from '../ui/useNow.js';
import { RangeSketch } from './RangeSketch.js';

export function VppCard({ vpp }: { vpp: PortfolioVppFragment }): ReactNode {
  const nowMs = useNow();
  const { id, name, timeZone } = vpp;
  const periods = vpp.repository?.periods ?? [];
  const period = periods.find((candidate) => isPresent(candidate, nowMs));
  const strategy = period?.strategy;
  return (
    <article className="card vpp-card" aria-label={name}>
      <header>
        <h2>
          <Link href={vppPath(id)}>{name}</Link>
        </h2>
        {period ? <Freshness period={period} /> : <Badge>Not operating</Badge>}
      </header>
      <small>
        {counted(vpp.ders.totalCount, 'DER')} · {NETWORK_MODEL_LABELS[vpp.settings.networkModel]} ·{' '}
        {clock(nowMs, timeZone)} in {timeZone}
      </small>
      {strategy ? (
        <Facts
          look="tiles"
          facts={{ 'Range now': kwRange(strategy.minKw, strategy.maxKw), Baseline: kw(strategy.baselineKw) }}
        />
      ) : (
        <p className="quiet">
          {period ? 'The present period has no strategy.' : 'It has no operating day today.'}
        </p>
      )}
      {period && <RangeSketch periods={periods} present={period.index} timeZone={timeZone} />}
      {strategy?.warnings.map(({ message }) => (
        <Notice key={message} tone="warning">
          {message}
        </Notice>
      ))}
      {period?.error && (
        <Notice tone="bad">The calculation of the present period failed: {period.error}</Notice>
      )}
      <DayAlerts periods={periods.filter(({ start }) => Date.parse(start) > nowMs)} timeZone={timeZone} />
      <footer>
        <small>
          {strategy && `Version ${strategy.version}, built ${dateAndClock(strategy.createdAt, timeZone)}`}
        </small>
        <Link className="button" href={vppPath(id)}>
          Day
        </Link>
        {period && (
          <Link className="button" href={periodPath(id, period)}>
            Now, {clockSpan(period, timeZone)}
          </Link>
        )}
      </footer>
    </article>
  );
}
