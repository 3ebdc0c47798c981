import type { ReactNode } from 'react';
import type { PeriodFragment } from '../generated/operations.js';
import { hasEnded } from '../text/times.js';
import { Badge } from '../ui/Badge.js';

export function isStale({ stale, strategy }: PeriodFragment): boolean {
  return stale || strategy?.stale === true;
}

export function Freshness({ period }: { period: PeriodFragment }): ReactNode {
  if (period.error) return <Badge tone="bad">Failed</Badge>;
  if (!period.strategy) return <Badge>No strategy</Badge>;
  if (hasEnded(period, Date.now())) return <Badge>Ended</Badge>;
  return isStale(period) ? <Badge tone="warning">Stale</Badge> : <Badge tone="good">Up to date</Badge>;
}
