import type { Tx } from '../database.js';
import { loadFleetSnapshots } from '../fleets/loadFleetSnapshots.js';
import type { StoredDer } from '../fleets/storedFleet.js';
import { askedWindows, type HistoryWindow, HOURS, IN_WINDOW } from './historyWindows.js';

export interface DerTotal {
  der: StoredDer;
  deliveredKwh: number;
  chargedKwh: number;
  meteredKwh: number | null;
  cost: number;
}

type Sums = [
  derIndex: number,
  deliveredKwh: number,
  chargedKwh: number,
  meteredKwh: number | null,
  cost: number,
];

/** How many setpoints `totalsByDer` would add up. */
export async function countSetpoints(tx: Tx, windows: readonly HistoryWindow[]): Promise<number> {
  const [{ count }] = await tx.$queryRaw<{ count: number }[]>`
    SELECT coalesce(sum("derCount"), 0)::float8 AS count
    FROM ${askedWindows(windows)} JOIN "Dispatch" ON ${IN_WINDOW}`;
  return count;
}

/** A DER's place differs from one fleet to the next, so the database sums each fleet, and they are joined here. */
export async function totalsByDer(tx: Tx, windows: readonly HistoryWindow[]): Promise<DerTotal[][]> {
  const rows = await tx.$queryRaw<{ position: number; fleetId: string; json: string }[]>`
    SELECT position, "fleetId", json_agg(sums)::text AS json FROM (
      SELECT position, "fleetId", max(sequence) AS last, json_build_array(
        place - 1, sum(kw * hours), sum(greatest(0, -kw) * hours), sum(reading."meteredKw" * hours),
        sum(start_cost + running_cost * hours)
      ) AS sums
      FROM (
        SELECT position, id, "fleetId", sequence, "setpointsKw", "derStartCosts", "derRunningCostsPerHour",
          ${HOURS} AS hours
        FROM ${askedWindows(windows)} JOIN "Dispatch" ON ${IN_WINDOW}
        OFFSET 0 -- keeps the hours from being worked out for every DER
      ) dispatch
      CROSS JOIN unnest("setpointsKw", "derStartCosts", "derRunningCostsPerHour")
        WITH ORDINALITY AS der (kw, start_cost, running_cost, place)
      LEFT JOIN "MeterReading" reading ON "dispatchId" = id AND "derIndex" = place - 1
      GROUP BY position, "fleetId", place
    ) ders
    GROUP BY position, "fleetId" ORDER BY max(last)`;
  const fleets = await loadFleetSnapshots(
    tx,
    rows.map((row) => row.fleetId),
  );

  const totals = windows.map(() => new Map<string, DerTotal>());
  for (const { position, fleetId, json } of rows) {
    for (const [derIndex, deliveredKwh, chargedKwh, meteredKwh, cost] of JSON.parse(json) as Sums[]) {
      const der = fleets.get(fleetId)!.ders[derIndex];
      const earlier = totals[position].get(der.id);
      totals[position].set(der.id, {
        der,
        deliveredKwh: deliveredKwh + (earlier?.deliveredKwh ?? 0),
        chargedKwh: chargedKwh + (earlier?.chargedKwh ?? 0),
        meteredKwh: earlier?.meteredKwh == null ? meteredKwh : earlier.meteredKwh + (meteredKwh ?? 0),
        cost: cost + (earlier?.cost ?? 0),
      });
    }
  }
  return totals.map((byId) => [...byId.values()].sort((a, b) => (a.der.name < b.der.name ? -1 : 1)));
}
