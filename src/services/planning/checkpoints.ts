import { initialState } from '../../dispatch/periodInputs.js';
import { stateValues } from '../../dispatch/timeline/carriedState.js';
import type { IdentifiedFleet, Schedule, StateRecord } from '../../dispatch/timeline/schedule.js';
import type { Tx } from '../../store/database.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { Vpp } from '../../store/generated/client.js';
import { loadSchedule } from '../../store/schedules/loadSchedules.js';
import { amendCheckpoints, dueCheckpoint, saveStateRecords } from '../../store/schedules/stateRecords.js';
import { stepsIn } from './stepsIn.js';

const BEFORE_ANY_DAY_MS = Date.UTC(1969, 0);

/**
 * Notes the state that the ended periods have left behind. It comes before every change, so that a new
 * plan or efficiency cannot move energy in the past.
 */
export async function settleState(tx: Tx, vpp: Vpp, now: Date): Promise<void> {
  const at = await dueCheckpoint(tx, vpp.id, now);
  if (!at) return;
  const schedule = await loadSchedule(tx, vpp.id, { from: at, to: at });
  const fleet = await loadFleet(tx, vpp);
  const checkpoints = await checkpointsAt([at.getTime()], fleet, schedule);
  // A DER's own energyKwh and running may be given anew, so the first checkpoint also notes what they were.
  if (!schedule.records.some(({ kind }) => kind === 'CHECKPOINT')) {
    const values = stateValues(fleet.ders, initialState(fleet.ders));
    checkpoints.push({ kind: 'CHECKPOINT', atMs: BEFORE_ANY_DAY_MS, values });
  }
  await saveStateRecords(tx, vpp.id, checkpoints);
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
