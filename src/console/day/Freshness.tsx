import type { ReactNode } from 'react';
import type { PeriodFragment } from '../generated/operations.js';
import { useLive } from '../live/LiveProvider.js';
import { hasEnded } from '../text/times.js';
import { Badge } from '../ui/Badge.js';

export function isStale({ stale, strategy }: PeriodFragment): boolean {
  return stale || strategy?.stale === true;
}

export function Freshness({ period }: { period: PeriodFragment }): ReactNode {
  const { connection } = useLive();
  if (period.error) return <Badge tone="bad">Failed</Badge>;
  if (!period.strategy) return <Badge>No strategy</Badge>;
  if (hasEnded(period, Date.now())) return <Badge>Ended</Badge>;
  if (isStale(period)) return <Badge tone="warning">Stale</Badge>;
  return connection === 'LOST' ? <Badge>Last known</Badge> : <Badge tone="good">Up to date</Badge>;
}
