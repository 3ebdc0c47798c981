import { LRUCache } from 'lru-cache';
import type { Fleet } from '../../dispatch/case.js';
import type { Der } from '../../dispatch/der.js';

export type StoredDer = Der & { id: string; vppId: string };

/** A VPP's DERs, network and settings at one time. It never changes: the VPP moves on to another id. */
export interface StoredFleet extends Fleet {
  id: string;
  ders: StoredDer[];
}

const MOST_CACHED_PARTS = 300_000;

/** Only an id that was read from a tenant's own rows may be looked up here. */
const fleetCache = new LRUCache<string, StoredFleet>({
  maxSize: MOST_CACHED_PARTS,
  sizeCalculation: ({ ders, network }) => 10 + ders.length + 2 * (network?.buses.length ?? 0),
});

/** The fleets with these ids. `read` gives those that are not in memory. */
export async function cachedFleets(
  ids: readonly string[],
  read: (missingIds: string[]) => Promise<StoredFleet[]>,
): Promise<Map<string, StoredFleet>> {
  const fleets = new Map<string, StoredFleet>();
  for (const id of ids) {
    const fleet = fleetCache.get(id);
    if (fleet) fleets.set(id, fleet);
  }
  const missingIds = [...new Set(ids)].filter((id) => !fleets.has(id));
  if (missingIds.length === 0) return fleets;
  for (const fleet of await read(missingIds)) {
    fleetCache.set(fleet.id, fleet);
    fleets.set(fleet.id, fleet);
  }
  return fleets;
}

/** A DER as a case file has it. */
export function bareDer({ id, vppId, ...der }: StoredDer): Der {
  return der;
}
