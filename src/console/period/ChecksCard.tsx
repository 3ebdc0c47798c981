import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { ChecksDocument } from '../generated/operations.js';
import { describeViolation } from '../text/describeViolation.js';
import { counted, perHour } from '../text/quantities.js';
import { dateAndClock } from '../text/times.js';
import { Card } from '../ui/Card.js';
import { Loaded } from '../ui/Loaded.js';
import { TextList } from '../ui/TextList.js';
import { useStrategy } from './useStrategy.js';

export function ChecksCard(): ReactNode {
  const { timeZone, currency } = useVpp();
  const { strategy, address } = useStrategy();
  const query = useOperation(ChecksDocument, address, { keepsLast: true, fixedBy: strategy.id });
  const { verification, compression, relaxedLimits = [] } = query.data?.vpp?.strategy ?? {};
  return (
    <Card
      title="How this strategy was checked"
      tools={<small>Built {dateAndClock(strategy.createdAt, timeZone)}</small>}
    >
      <Loaded query={query}>{() => <p>{verification?.summary}</p>}</Loaded>
      {compression && (
        <p>
          It was merged from {counted(compression.exactRegionCount, 'region')}, and costs at most{' '}
          {perHour(compression.worstCostErrorPerHour, currency)} above the optimum.
        </p>
      )}
      {relaxedLimits.length > 0 && (
        <details>
          <summary>{counted(relaxedLimits.length, 'limit')} eased to what the baseline reaches</summary>
          <TextList items={relaxedLimits.map(describeViolation)} />
        </details>
      )}
    </Card>
  );
}
