import type { Tx } from '../database.js';
import type { StoredFleet } from './storedFleet.js';

/** Stores a fleet unless it is there already. Call it under the VPP's lock. */
export async function saveFleetSnapshot(tx: Tx, vppId: string, fleet: StoredFleet): Promise<void> {
  if (await tx.fleetSnapshot.count({ where: { id: fleet.id } })) return;
  await tx.$executeRaw`
    INSERT INTO "FleetSnapshot" (id, "vppId", fleet) VALUES (${fleet.id}, ${vppId}, ${JSON.stringify(fleet)}::json)`;
}
