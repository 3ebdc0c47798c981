import { ApiClient, closeSockets } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { operation } from '../support/operations.js';
import { startTcpProxy } from '../support/tcpProxy.js';
import { TestServer, useTestServer } from '../support/testServer.js';
import { codesOf, gt, hour, near, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(10) });
const noon = hour(12);
let tenant, vpp, link, reader;

beforeEach(async () => {
  tenant = await server.createTenant();
  vpp = await openVpp(tenant, smallCase());
});

afterEach(async () => {
  await closeSockets();
  link?.restore();
  await reader?.stop();
  await link?.close();
  link = reader = undefined;
});

/** A second API process, whose link to the database can be cut. */
async function startReader(env = {}) {
  link = await startTcpProxy(server.databaseUrl!);
  reader = new TestServer({ now: hour(10), databaseUrl: link.url, worker: false, env });
  await reader.start();
  const client = new ApiClient(reader, tenant.key);
  const lookUp = (at = noon) => client.request(operation('Allocation'), { vppId: vpp.vppId, at, kw: 200 });
  const allocation = async (at = noon) => (await lookUp(at)).data.vpp.allocation;
  return { client, lookUp, allocation };
}

test('a warm look-up sends no SQL, in any period of the day', async () => {
  const { allocation } = await startReader();
  expect(await reader.countStatements(allocation)).toBeGreaterThan(0);
  const count = await reader.countStatements(async () => {
    for (let at = 0; at < 24; at++) expect((await allocation(hour(at))).costPerHour).toBeCloseTo(12.8);
  });
  expect(count).toBe(0);
});

test('a writer reads its own change at once, as stale or as built', async () => {
  for (const costPerKwh of [0.3, 0.4, 0.5, 0.6, 0.7]) {
    await vpp.allocation(noon, 200, 'stale');
    await vpp.setCost('gt', costPerKwh);
    const { stale, costPerHour } = await vpp.allocation(noon, 200, 'stale costPerHour');
    expect(stale || Math.abs(costPerHour - (0.8 + 60 * costPerKwh)) < 1e-9).toBe(true);
    await vpp.settled();
    expect(await vpp.allocation(noon, 200, 'stale costPerHour')).toEqual(
      near({ stale: false, costPerHour: 0.8 + 60 * costPerKwh }),
    );
  }
  await vpp.change(`vppUpdate(id: "${vpp.vppId}", input: { name: "Renamed" })`);
  expect(await vpp.read('name')).toEqual({ name: 'Renamed' });
  await vpp.change(`vppDelete(id: "${vpp.vppId}")`);
  expect(await vpp.read('name')).toBeNull();
});

test('a day that was missing is found once it is created', async () => {
  expect(codesOf(await vpp.request(`strategy(at: "${hour(30)}") { id }`))).toEqual(['NO_STRATEGY']);
  await vpp.change(`operatingDayCreate(vppId: "${vpp.vppId}", input: { date: "2027-06-02" })`);
  await vpp.settled();
  expect(await vpp.strategy(hour(30), 'version')).toEqual({ version: 1 });
});

test("what one tenant has cached is not another's, nor a confined key's", async () => {
  await vpp.allocation(noon, 200, 'stale');
  const sibling = await openVpp(tenant, smallCase());
  for (const client of [
    await server.createTenant(),
    await tenant.createKey({ role: 'VIEWER', vppIds: [sibling.vppId] }),
  ]) {
    expect(await client.data(operation('Allocation'), { vppId: vpp.vppId, at: noon, kw: 0 })).toEqual({
      vpp: null,
    });
  }
});

test('a cache too small for a day evicts, and still answers rightly', async () => {
  const availableKw = Array.from({ length: 24 }, (_, i) => 100 + i);
  vpp = await openVpp(
    tenant,
    smallCase({ ders: [gt], days: [{ date: '2027-06-01', ders: { gt: { availableKw } } }] }),
  );
  const { allocation } = await startReader({ VPP_ATLAS_CACHE_MB: '0.08' });
  const pass = async () => {
    for (const [at, kw] of availableKw.entries())
      expect((await allocation(hour(at))).deliveredKw).toBeCloseTo(kw);
  };
  await pass();
  expect(await reader.countStatements(pass)).toBeGreaterThan(0);
});

test('without the database, look-ups go on as stale, and then catch up with what they missed', async () => {
  const { client, allocation } = await startReader();
  await allocation();
  link.cut();
  await eventually(async () =>
    expect(await allocation()).toMatchObject(near({ stale: true, costPerHour: 12.8 })),
  );
  const refused = await client.request(operation('Dispatch'), {
    vppId: vpp.vppId,
    at: noon,
    kw: 0,
    key: 'k',
  });
  expect(refused.errors).toMatchObject([{ extensions: { code: 'UNAVAILABLE', retryable: true } }]);

  await vpp.setCost('gt', 0.5);
  await vpp.settled();
  link.restore();
  const fresh = await eventually(async () => {
    const answer = await allocation();
    expect(answer.stale).toBe(false);
    return answer;
  });
  expect(fresh.costPerHour).toBeCloseTo(30.8);
});

test('what a change has outdated, and nobody has read again, still stands in', async () => {
  const { client, allocation } = await startReader();
  await allocation();
  await vpp.setCost('gt', 0.5);
  await vpp.settled();
  const newest = await tenant.data('{ eventCursor }');
  await eventually(async () => expect(await client.data('{ eventCursor }')).toEqual(newest));
  link.cut();
  await eventually(async () =>
    expect(await allocation()).toMatchObject(near({ stale: true, costPerHour: 12.8 })),
  );
});

test('they stop after the configured time', async () => {
  const { lookUp, allocation } = await startReader({ VPP_ATLAS_MAX_STALE_SECONDS: '0.2' });
  await allocation();
  link.cut();
  await eventually(async () => expect(codesOf(await lookUp())).toEqual(['UNAVAILABLE']));
});

test('an open subscription outlasts a lost database connection, and misses nothing', async () => {
  const { client, allocation } = await startReader();
  // With the VPP in memory the subscription opens at once, well before the link is cut.
  await allocation();
  const updates = await client.subscribe(operation('Updates'), { vppId: vpp.vppId });
  const outage = async (at) => (await vpp.setAvailable('gt', hour(at), hour(at + 1), 0), vpp.settled());
  await outage(11);
  link.cut();
  await outage(12);
  await outage(13);
  link.restore();
  await outage(14);
  for (const index of [11, 12, 13, 14]) {
    expect(await updates.next()).toMatchObject({
      data: { repositoryUpdated: { strategies: [{ version: 2, period: { index } }] } },
    });
  }
});
