import type { ReactNode } from 'react';
import { useLive } from '../live/LiveProvider.js';
import { counted } from '../text/quantities.js';
import { clockToSecond, utcOffset } from '../text/times.js';
import { Card } from '../ui/Card.js';

export function ActivityFeed(): ReactNode {
  const { activities } = useLive();
  return (
    <Card title="Activity">
      <ul className="entries">
        {activities.map(({ cursor, occurredAt, vpp, text, strategyCount }) => (
          <li key={cursor}>
            <div>
              <strong>{vpp.name}</strong>
              <small>
                {strategyCount !== undefined &&
                  `${counted(strategyCount, 'strategy', 'strategies')} published for `}
                {text}
              </small>
            </div>
            <small>
              {clockToSecond(occurredAt, vpp.timeZone)} {utcOffset(occurredAt, vpp.timeZone)}
            </small>
          </li>
        ))}
        {activities.length === 0 && (
          <li className="quiet">Dispatches and new strategies appear here while the console is open.</li>
        )}
      </ul>
    </Card>
  );
}
