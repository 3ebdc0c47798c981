import { stateValues } from '../../dispatch/timeline/carriedState.js';
import type { IdentifiedFleet, Schedule, StateRecord } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { Vpp } from '../../store/generated/client.js';
import { loadSchedule } from '../../store/schedules/loadSchedules.js';
import { amendCheckpoints, dueCheckpoint, saveStateRecords } from '../../store/schedules/stateRecords.js';
import { stepsIn } from './stepsIn.js';

/**
 * Notes the state that the ended periods have left behind. It comes before every change, so that a new
 * plan or efficiency cannot move energy in the past.
 */
export async function settleState(tx: Tx, vpp: Vpp, now: Date): Promise<void> {
  const at = await dueCheckpoint(tx, vpp.id, now);
  if (!at) return;
  const schedule = await loadSchedule(tx, vpp.id, { from: at, to: at });
  await saveStateRecords(tx, vpp.id, await checkpointsAt([at.getTime()], await loadFleet(tx, vpp), schedule));
}

/** Carries readings that were taken before the last checkpoint through to it, for just their DERs. */
export async function resettleState(tx: Tx, vpp: Vpp, derIds: Set<string>, since: Date): Promise<void> {
  const last = await tx.stateRecord.findFirst({
    where: { vppId: vpp.id, kind: 'CHECKPOINT', at: { gt: since } },
    orderBy: { at: 'desc' },
    select: { at: true },
  });
  if (!last) return;
  const fleet = await loadFleet(tx, vpp);
  const schedule = await loadSchedule(tx, vpp.id, { from: since, to: last.at });
  const isOutdated = ({ kind, atMs }: StateRecord): boolean =>
    kind === 'CHECKPOINT' && atMs > since.getTime();
  const amendments = await checkpointsAt(
    schedule.records.filter(isOutdated).map(({ atMs }) => atMs),
    { ...fleet, ders: fleet.ders.filter(({ id }) => derIds.has(id)) },
    { ...schedule, records: schedule.records.filter((record) => !isOutdated(record)) },
  );
  await amendCheckpoints(tx, vpp.id, amendments);
}

async function checkpointsAt(
  instantsMs: number[],
  fleet: IdentifiedFleet,
  schedule: Schedule,
): Promise<StateRecord[]> {
  const checkpoints: StateRecord[] = [];
  const wanted = new Set(instantsMs);
  for await (const { period, closingState } of stepsIn(fleet, schedule, {})) {
    const atMs = period.end.getTime();
    if (wanted.has(atMs))
      checkpoints.push({ kind: 'CHECKPOINT', atMs, values: stateValues(fleet.ders, closingState) });
  }
  return checkpoints;
}
