import { outdates, type StorageScrutiny } from '../../dispatch/timeline/outdates.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { RecalculationReason, Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { loadSchedule, type TimeWindow } from '../../store/schedules/loadSchedules.js';
import { builtInputsReader, periodsInForce } from '../../store/periods/periodsInForce.js';
import type { Context } from '../context.js';
import { queueJob } from './queueJob.js';
import { stepsIn } from './stepsIn.js';

/** The period in which the state changed, and the one after it. */
const PERIODS_REBUILT_FOR_ANY_ENERGY = 2;

export interface InputChange extends TimeWindow {
  reason: RecalculationReason;
  /** For a change of state: when. */
  at?: Date;
  /** Periods to build in any case, ended or not. */
  newPeriodIds?: string[];
}

/** After a change of the fleet itself: rebuilds every period that has not ended. */
export async function recalculateAll(
  tx: Tx,
  context: Context,
  vpp: Vpp,
  reason: RecalculationReason,
): Promise<JobView | null> {
  const periods = await periodsInForce(tx, vpp.id, { from: context.clock.now() });
  return queueJob(
    tx,
    context,
    vpp.id,
    reason,
    periods.map(({ id }) => id),
  );
}

/** After a change of inputs: rebuilds the periods that have not ended, and whose strategy it outdates. */
export async function recalculate(
  tx: Tx,
  context: Context,
  vpp: Vpp,
  change: InputChange,
): Promise<JobView | null> {
  const now = context.clock.now();
  const from = change.from && change.from > now ? change.from : now;
  const outdatedIds = await outdatedPeriodIds(tx, vpp, { ...change, from });
  return queueJob(tx, context, vpp.id, change.reason, [...(change.newPeriodIds ?? []), ...outdatedIds]);
}

async function outdatedPeriodIds(tx: Tx, vpp: Vpp, { from, to, at }: InputChange): Promise<string[]> {
  const periods = await periodsInForce(tx, vpp.id, { from, to });
  // A solver may be at work on an unsettled period, from inputs that we cannot compare with.
  const outdatedIds = periods.filter(({ isSettled }) => !isSettled).map(({ id }) => id);
  const settled = periods.filter(({ isSettled }) => isSettled);
  if (settled.length === 0) return outdatedIds;

  const nearest = periods.filter(({ end }) => at && end > at).slice(0, PERIODS_REBUILT_FOR_ANY_ENERGY);
  const window = { from: settled[0].start, to: settled[settled.length - 1].end };
  const fleet = await loadFleet(tx, vpp);
  const byStart = new Map(settled.map((period) => [period.start.getTime(), period]));
  const builtInputsOf = builtInputsReader(tx, fleet, settled);
  for await (const step of stepsIn(fleet, await loadSchedule(tx, vpp.id, window), window)) {
    const period = byStart.get(step.period.start.getTime());
    if (!period) continue;
    const scrutiny: StorageScrutiny = nearest.includes(period) ? 'ENERGY' : at ? 'RANGE' : 'LIMITS';
    if (outdates(fleet, await builtInputsOf(period), step.inputs(), scrutiny)) outdatedIds.push(period.id);
  }
  return outdatedIds;
}
