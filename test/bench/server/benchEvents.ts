import { setTimeout as sleep } from 'node:timers/promises';
import { closeSockets } from '../../support/apiClient.js';
import { operation } from '../../support/operations.js';
import { atMost, type Figure, percentile } from './figures.js';

const WARM_UP_REPORTS = 6;
const REPORTS = 40;
const LONGEST_WAIT_MS = 30_000;

/** From sending an availability report for one period until the last subscriber, each on its own socket, has the event. */
export async function benchEvents(
  tenant,
  caseName,
  { vppId, der, strategies },
  subscriberCount,
  limitMs,
): Promise<Figure> {
  const subscriptions = [];
  while (subscriptions.length < subscriberCount)
    subscriptions.push(await tenant.subscribe(operation('Updates'), { vppId }));
  const { start: from, end: to } = strategies[strategies.length >> 1].period;

  const timesMs = [];
  try {
    for (let report = 0; report < WARM_UP_REPORTS + REPORTS; report++) {
      const kw = der.maxKw * (report % 2 ? 0.6 : 0.3);
      const startMs = performance.now();
      await tenant.data(operation('ReportAvailability'), { vppId, derId: der.id, from, to, kw });
      const heard = Promise.all(subscriptions.map((subscription) => subscription.next()));
      const events = await Promise.race([heard, sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
      timesMs.push(performance.now() - startMs);
      if (!events?.every(({ data }) => data?.repositoryUpdated.strategies.length > 0))
        throw new Error('A subscriber got no event.');
      await sleep(50);
    }
  } finally {
    await closeSockets();
  }
  const value = percentile(timesMs.slice(WARM_UP_REPORTS), 0.95);
  return atMost(
    { what: `report to event, p95, ${subscriberCount} subscriber(s)`, caseName, value, unit: 'ms' },
    limitMs,
  );
}
