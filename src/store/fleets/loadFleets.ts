import type { Settings } from '../../dispatch/case.js';
import type { Tx } from '../database.js';
import type { Vpp } from '../generated/client.js';
import { bareNetwork, loadNetworks } from '../networks/loadNetworks.js';
import { cachedFleets, type StoredDer, type StoredFleet } from './storedFleet.js';

/** These VPPs' present fleets. Their rows must have been read under their locks, or in this snapshot. */
export async function loadFleets(tx: Tx, vpps: readonly Vpp[]): Promise<StoredFleet[]> {
  const fleetIds = vpps.map((vpp) => vpp.fleetId);
  const fleets = await cachedFleets(fleetIds, async (ids) => {
    const missing = vpps.filter((vpp) => ids.includes(vpp.fleetId));
    const dersByVpp = await loadDers(
      tx,
      missing.map((vpp) => vpp.id),
    );
    const networks = await loadNetworks(
      tx,
      missing.flatMap((vpp) => vpp.networkId ?? []),
    );
    return missing.map((vpp) => ({
      id: vpp.fleetId,
      periodMinutes: vpp.periodMinutes,
      settings: settingsOf(vpp),
      ...(vpp.networkId && { network: bareNetwork(networks.get(vpp.networkId)!) }),
      ders: dersByVpp.get(vpp.id) ?? [],
    }));
  });
  return fleetIds.map((id) => fleets.get(id)!);
}

export async function loadFleet(tx: Tx, vpp: Vpp): Promise<StoredFleet> {
  return (await loadFleets(tx, [vpp]))[0];
}

export function settingsOf(vpp: Vpp): Settings {
  return vpp.settings as unknown as Settings;
}

/** As one JSON text, which for a large fleet takes a tenth of the time of rows. */
async function loadDers(tx: Tx, vppIds: string[]): Promise<Map<string, StoredDer[]>> {
  const rows = await tx.$queryRaw<{ vppId: string; json: string }[]>`
    SELECT "vppId", json_strip_nulls(json_agg(der ORDER BY position))::text AS json
    FROM "Der" der WHERE "vppId" = ANY(${vppIds}) GROUP BY "vppId"`;
  const dersIn = (json: string): StoredDer[] =>
    JSON.parse(json).map(({ tenantId, position, ...der }: Record<string, unknown>) => der);
  return new Map(rows.map(({ vppId, json }) => [vppId, dersIn(json)]));
}
