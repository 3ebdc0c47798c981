import { randomUUID } from 'node:crypto';
import type { Tx } from '../database.js';
import type { Dispatch, Period } from '../generated/client.js';
import { loadDispatches, type RecordedDispatch } from './loadDispatches.js';

export type NewDispatch = Omit<
  Dispatch,
  'id' | 'tenantId' | 'vppId' | 'sequence' | 'date' | 'startsAt' | 'endsAt' | 'meteredKw' | 'readingsKw'
>;

/** Stores a dispatch, which takes over from the one that held in its period. Call it under the VPP's lock. */
export async function insertDispatch(
  tx: Tx,
  period: Period,
  dispatch: NewDispatch,
): Promise<RecordedDispatch> {
  const { vppId, date, start, end } = period;
  const previous = await tx.dispatch.findFirst({
    where: { vppId, startsAt: { gte: start, lt: end } },
    orderBy: [{ startsAt: 'desc' }, { sequence: 'desc' }],
    select: { id: true, startsAt: true },
  });
  // The previous one may have been recorded by a process whose clock is ahead.
  const startsAt = new Date(Math.max(+start, +dispatch.createdAt, +(previous?.startsAt ?? start)));
  if (previous) await tx.dispatch.updateMany({ where: { id: previous.id }, data: { endsAt: startsAt } });

  const id = randomUUID();
  await tx.dispatch.createMany({ data: { ...dispatch, id, vppId, date, startsAt, endsAt: end } });
  return (await loadDispatches(tx, { id }))[0];
}
