import type { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { importCase } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { smallCase } from '../support/smallCase.js';
import { runSql } from '../support/testDatabase.js';

/** Real processes run on the real clock, so their day must not end while they do. */
export const DATE = new Date(Date.now() + 2 * 86_400_000).toISOString().slice(0, 10);
const NOON = `${DATE}T12:00:00Z`;

/** The small case, with short ways to use it through any of a tenant's clients. */
export async function openSmallVpp(tenant: ApiClient) {
  const { vppId, derIds } = await importCase(tenant, smallCase({ date: DATE }));
  return {
    vppId,
    lookUp: (client = tenant, kw = 50) => client.request(operation('Allocation'), { vppId, at: NOON, kw }),
    dispatch: (key: string, client = tenant, kw = 50) =>
      client.request(operation('Dispatch'), { vppId, at: NOON, kw, key }),
    setCost: (costPerKwh: number, client = tenant) =>
      client.request(operation('ChangeCost'), { derId: derIds.cheap, costPerKwh }),
  };
}

export type SmallVpp = Awaited<ReturnType<typeof openSmallVpp>>;

/** Waits until a look-up of 50 kW is fresh, and at this price. */
export function reachesPrice(vpp: SmallVpp, costPerKwh: number, client?: ApiClient) {
  return eventually(async () => {
    const { data } = await vpp.lookUp(client);
    expect(data?.vpp?.allocation).toMatchObject({
      stale: false,
      costPerHour: expect.closeTo(50 * costPerKwh),
    });
  });
}

/** Waits until one of the server's statements waits for a lock that the test holds. */
export function blocked(databaseUrl: string) {
  const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
  return eventually(async () => expect(await runSql(databaseUrl, waiting)).not.toEqual([]));
}
