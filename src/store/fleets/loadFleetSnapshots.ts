import type { Tx } from '../database.js';
import { cachedFleets, type StoredFleet } from './storedFleet.js';

/** The fleets that strategies were built from. */
export function loadFleetSnapshots(tx: Tx, fleetIds: readonly string[]): Promise<Map<string, StoredFleet>> {
  return cachedFleets(fleetIds, async (ids) => {
    const rows = await tx.$queryRaw<{ json: string }[]>`
      SELECT fleet::text AS json FROM "FleetSnapshot" WHERE id = ANY(${ids})`;
    return rows.map(({ json }) => JSON.parse(json));
  });
}
