import { createHash } from 'node:crypto';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Schedule } from '../../dispatch/timeline/schedule.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { PendingPeriod } from '../../store/jobs/nextPendingPeriods.js';
import type { TimeWindow } from '../../store/schedules/loadSchedules.js';
import type { Services } from '../context.js';
import { type Outcome, solvePeriod } from './solvePeriod.js';
import { stepsIn } from './stepsIn.js';

/** How long a round goes on starting solves. A new job's first is short, so its nearest periods come soon. */
const FIRST_ROUND_MS = 250;
const ROUND_MS = 1500;

/** Periods of one day that wait for a strategy, with the inputs of one revision of their VPP. */
export interface Round {
  revision: number;
  urgent: boolean;
  periods: PendingPeriod[];
  window: TimeWindow;
  fleet: StoredFleet;
  schedule: Schedule;
}

/**
 * Solves as many of a round's first periods as its time allows, on all threads. The result is by period
 * id.
 */
export async function solveRound(
  services: Services,
  tenantId: string,
  round: Round,
): Promise<Map<string, Outcome>> {
  const { fleet, urgent } = round;
  const urgency = urgent ? 'AWAITED' : 'BULK';
  const idByStart = new Map(round.periods.map(({ id, start }) => [start.getTime(), id]));
  const steps = stepsIn(fleet, round.schedule, round.window);
  const keyByPeriodId = new Map<string, string>();
  const outcomeByKey = new Map<string, Outcome | undefined>();
  let endsAt: number | undefined;

  const keepThreadBusy = async (): Promise<void> => {
    // Leaving this loop ends the steps for the other threads too.
    for await (const step of steps) {
      const periodId = idByStart.get(step.period.start.getTime());
      if (!periodId) continue;
      const inputs = step.inputs();
      const key = fingerprint(inputs);
      const isNew = !outcomeByKey.has(key);
      if (isNew && endsAt && performance.now() > endsAt) return;
      keyByPeriodId.set(periodId, key);
      if (!isNew) continue;
      endsAt ??= performance.now() + (urgent ? FIRST_ROUND_MS : ROUND_MS);
      outcomeByKey.set(key, undefined);
      outcomeByKey.set(key, await solvePeriod(services, { tenantId, fleet, inputs, urgency }));
    }
  };
  // Bulk work has one more than there are threads, so that the next period's inputs are ready when a thread is.
  await Promise.all(Array.from({ length: services.solver.threads + Number(!urgent) }, keepThreadBusy));
  return new Map([...keyByPeriodId].map(([periodId, key]) => [periodId, outcomeByKey.get(key)!]));
}

/** Identical periods share one solve and one stored copy. */
function fingerprint(inputs: PeriodInputs): string {
  const hash = createHash('sha256');
  for (const column of Object.values(inputs)) hash.update(column);
  return hash.digest('base64');
}
