import type { StateRecord } from '../../dispatch/timeline/schedule.js';
import { groupBy } from '../../formats/groupBy.js';
import type { Tx } from '../../store/database.js';
import type { Vpp } from '../../store/generated/client.js';
import { saveStateRecords } from '../../store/schedules/stateRecords.js';
import { resettleState } from './checkpoints.js';

export interface Reading {
  derId: string;
  at: Date;
  /** A storage's energy in kWh, or 1 for a turbine that runs and 0 for one that does not. */
  value: number;
}

/** Stores measured states, however late they come. Returns the time of the earliest, if there is one. */
export async function saveReadings(tx: Tx, vpp: Vpp, readings: Reading[]): Promise<Date | undefined> {
  if (readings.length === 0) return undefined;
  const records = [...groupBy(readings, ({ at }) => at.getTime())].map(([atMs, together]): StateRecord => ({
    kind: 'READING',
    atMs,
    values: Object.fromEntries(together.map(({ derId, value }) => [derId, value])),
  }));
  await saveStateRecords(tx, vpp.id, records);
  const earliest = new Date(records.reduce((ms, { atMs }) => Math.min(ms, atMs), Infinity));
  await resettleState(tx, vpp, new Set(readings.map(({ derId }) => derId)), earliest);
  return earliest;
}
