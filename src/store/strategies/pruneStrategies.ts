import type { Tx } from '../database.js';

/** Deletes what was superseded before a time and never dispatched from. Call it under the VPP's lock. */
export async function pruneStrategies(tx: Tx, vppId: string, before: Date): Promise<void> {
  await tx.strategy.deleteMany({ where: { vppId, supersededAt: { lt: before }, dispatches: { none: {} } } });
  await deleteUnusedRegionSets(tx, vppId);
}

export async function deleteUnusedRegionSets(tx: Tx, vppId: string): Promise<void> {
  await tx.regionSet.deleteMany({ where: { fleet: { vppId }, strategies: { none: {} } } });
  await tx.fleetSnapshot.deleteMany({ where: { vppId, regionSets: { none: {} } } });
}
