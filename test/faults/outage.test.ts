import { setTimeout as sleep } from 'node:timers/promises';
import { closeSockets } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { operation } from '../support/operations.js';
import { ServerProcess, stopProcesses, temporaryFolder } from '../support/serverProcess.js';
import { CRASH, TestPostgres } from '../support/testPostgres.js';
import { openSmallVpp, reachesPrice } from './fixtures.js';

const postgres = new TestPostgres(temporaryFolder());
afterAll(async () => {
  await closeSockets();
  await postgres.stop();
  await stopProcesses();
});
const RETRYABLE = { code: 'UNAVAILABLE', retryable: true };

test('PostgreSQL goes away under load, and everything resumes by itself', async () => {
  await postgres.start();
  const env = { DATABASE_URL: postgres.url, VPP_ATLAS_MAX_STALE_SECONDS: '6' };
  const server = await new ServerProcess({ env }).start();
  const statusOf = async (path: string) => (await fetch(`${server.url}/${path}`)).status;
  const tenant = await server.root.createTenant();
  const vpp = await openSmallVpp(tenant);
  const updates = await tenant.subscribe(operation('Updates'), { vppId: vpp.vppId });
  await reachesPrice(vpp, 0.1);

  const acknowledged = new Set<string>();
  const refusals = new Set<string>();
  let isLoading = true;
  const load = [0, 1, 2].map(async (writer) => {
    for (let count = 0; isLoading;) {
      const { data, errors } = await vpp.dispatch(`${writer} ${count}`);
      if (errors) await sleep(20, refusals.add(JSON.stringify(errors[0].extensions)));
      else count += Number(Boolean(acknowledged.add(data.dispatchCreate.dispatch.id)));
      await vpp.lookUp();
    }
  });
  const moreAreAcknowledged = (before = acknowledged.size) =>
    eventually(() => expect(acknowledged.size).toBeGreaterThan(before + 9));

  try {
    await moreAreAcknowledged();
    await postgres.stop(CRASH);
    await eventually(async () =>
      expect((await vpp.lookUp()).data.vpp.allocation).toMatchObject({ stale: true, costPerHour: 5 }),
    );
    expect([await statusOf('healthz'), await statusOf('readyz'), await statusOf('metrics')]).toEqual([
      200, 503, 200,
    ]);
    expect((await vpp.setCost(0.19)).errors![0].extensions).toEqual(RETRYABLE);
    await eventually(async () => expect((await vpp.lookUp()).errors?.[0].extensions).toEqual(RETRYABLE));

    await postgres.start();
    await moreAreAcknowledged();
    await postgres.stop();
    await postgres.start();
    await moreAreAcknowledged();
  } finally {
    isLoading = false;
    await Promise.all(load);
  }

  expect([...refusals]).toEqual([JSON.stringify(RETRYABLE)]);
  const { dispatches } = (
    await tenant.data(`{ vpp(id: "${vpp.vppId}") { dispatches(first: 10000) { nodes { id } } } }`)
  ).vpp;
  expect(new Set(dispatches.nodes.map(({ id }) => id))).toEqual(acknowledged);
  await reachesPrice(vpp, 0.1);
  await postgres.whileSilent(async () => {
    await eventually(async () => expect((await vpp.lookUp()).data.vpp.allocation.stale).toBe(true));
    // The server takes a second to be sure.
    await sleep(1100);
    expect((await vpp.setCost(0.19)).errors![0].extensions).toEqual(RETRYABLE);
  });
  await reachesPrice(vpp, 0.1);
  await vpp.setCost(0.15);
  await reachesPrice(vpp, 0.15);
  while ((await updates.next()).data.repositoryUpdated.reason !== 'COST_CHANGED');
  expect(await statusOf('readyz')).toBe(200);
  expect(server.output).not.toContain('"level":"error"');

  await postgres.stop();
  expect(await server.stop()).toBe(0);
}, 240_000);
