import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import type { Strategy } from '../../dispatch/strategy.js';
import type { Tx } from '../database.js';
import { loadFleetSnapshots } from '../fleets/loadFleetSnapshots.js';
import type { StoredFleet } from '../fleets/storedFleet.js';
import { unpackInputs, unpackStrategy } from './packing.js';

export interface LoadedRegionSet {
  strategy: Strategy;
  inputs: PeriodInputs;
  fleet: StoredFleet;
  /** Roughly what it takes in memory, without its fleet. */
  byteLength: number;
}

const BYTES_PER_CONDITION = 200;
const BYTES_OF_OBJECTS = 4000;

/** Stored strategies with what they were built from, by the id of their region set. */
export async function loadRegionSets(tx: Tx, ids: readonly string[]): Promise<Map<string, LoadedRegionSet>> {
  const rows = await tx.regionSet.findMany({ where: { id: { in: [...ids] } } });
  const fleets = await loadFleetSnapshots(
    tx,
    rows.map((row) => row.fleetId),
  );
  const loaded = new Map<string, LoadedRegionSet>();
  for (const row of rows) {
    const fleet = fleets.get(row.fleetId)!;
    const [strategy, inputs] = await Promise.all([
      unpackStrategy(row.regions, fleet),
      unpackInputs(row.inputs),
    ]);
    const byteLength = [strategy, strategy.curves, inputs]
      .flatMap(Object.values)
      .reduce(
        (sum, part) => sum + (part?.byteLength ?? 0),
        BYTES_OF_OBJECTS + BYTES_PER_CONDITION * strategy.conditions.length,
      );
    loaded.set(row.id, { strategy, inputs, fleet, byteLength });
  }
  return loaded;
}
