import type { Tx } from '../database.js';
import { loadFleetSnapshots } from '../fleets/loadFleetSnapshots.js';
import type { StoredDer } from '../fleets/storedFleet.js';

export interface DispatchSetpoints {
  /** As they were at the dispatch. */
  ders: StoredDer[];
  setpointsKw: number[];
  /** By place in `ders`, for those that have a reading. */
  meteredKw: Map<number, number>;
}

/** By dispatch id. The lists come as JSON, which for a large fleet is far quicker than rows. */
export async function loadDispatchSetpoints(
  tx: Tx,
  ids: readonly string[],
): Promise<Map<string, DispatchSetpoints>> {
  const rows = await tx.$queryRaw<{ id: string; fleetId: string; setpoints: string; readings: string }[]>`
    SELECT id, "fleetId", to_json("setpointsKw")::text AS setpoints,
      to_json(ARRAY(
        SELECT json_build_array("derIndex", reading."meteredKw") FROM "MeterReading" reading WHERE "dispatchId" = id
      ))::text AS readings
    FROM "Dispatch" WHERE id = ANY(${ids})`;
  const fleets = await loadFleetSnapshots(
    tx,
    rows.map((row) => row.fleetId),
  );
  return new Map(
    rows.map(({ id, fleetId, setpoints, readings }) => [
      id,
      {
        ders: fleets.get(fleetId)!.ders,
        setpointsKw: JSON.parse(setpoints),
        meteredKw: new Map(JSON.parse(readings)),
      },
    ]),
  );
}
