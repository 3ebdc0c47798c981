import { ApiClient, closeSockets } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { ServerProcess, stopProcesses } from '../support/serverProcess.js';
import { connect, createDatabase, runSql } from '../support/testDatabase.js';
import { blocked, openSmallVpp, reachesPrice } from './fixtures.js';

let databaseUrl: string;
let servers: ServerProcess[];

beforeAll(async () => {
  databaseUrl = await createDatabase({ migrated: false });
  const start = (role: string) =>
    new ServerProcess({ args: ['--role', role], env: { DATABASE_URL: databaseUrl } }).start();
  servers = await Promise.all(['api', 'api', 'worker', 'worker'].map(start));
});
afterAll(async () => {
  await closeSockets();
  await stopProcesses();
});

async function openOnBoth() {
  const here = await servers[0].root.createTenant();
  return { here, there: new ApiClient(servers[1], here.key), vpp: await openSmallVpp(here) };
}

test('four processes that start together migrate once', async () => {
  const migrating = () => servers.filter(({ output }) => output.includes('Migrated the database'));
  await eventually(() => expect(migrating()).toHaveLength(1));
  const repeated = 'SELECT migration_name FROM _prisma_migrations GROUP BY 1 HAVING count(*) > 1';
  expect(await runSql(databaseUrl, repeated)).toEqual([]);
});

test('a worker serves its health and its metrics, but no API', async () => {
  const statuses = ['readyz', 'metrics', 'graphql'].map(
    async (path) => (await fetch(`${servers[2].url}/${path}`)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 404]);
});

test('changes through either API reach look-ups and subscribers on both, each version once', async () => {
  const { here, there, vpp } = await openOnBoth();
  const subscriptions = await Promise.all(
    [here, there].map((client) => client.subscribe(operation('Updates'), { vppId: vpp.vppId, after: '0' })),
  );
  await reachesPrice(vpp, 0.1, there);
  await Promise.all(Array.from({ length: 12 }, (_, i) => vpp.setCost(0.11 + i / 1000, i % 2 ? here : there)));
  await vpp.setCost(0.15, here);
  await reachesPrice(vpp, 0.15, there);
  await settled(here);

  const stored = await runSql(
    databaseUrl,
    `SELECT index || ' ' || s.version AS name FROM "Strategy" s JOIN "Period" p ON p.id = "periodId" WHERE s."vppId" = $1`,
    [vpp.vppId],
  );
  const heard = await Promise.all(
    subscriptions.map(async (subscription) => {
      const names: string[] = [];
      while (names.length < stored.length) {
        const { strategies } = (await subscription.next()).data.repositoryUpdated;
        names.push(...strategies.map(({ period, version }) => `${period.index} ${version}`));
      }
      return names;
    }),
  );
  expect(heard[1]).toEqual(heard[0]);
  expect(heard[0].toSorted()).toEqual(stored.map(({ name }) => name).sort());
  // The first import and 13 changes: a period that was published twice for one of them would have more.
  expect(stored.length).toBeLessThanOrEqual(14 * 24);
});

test('one idempotency key sent to both APIs at once makes one dispatch', async () => {
  const { here, there, vpp } = await openOnBoth();
  const answers = await Promise.all([here, there, here, there].map((client) => vpp.dispatch('once', client)));
  expect(new Set(answers.map(({ data }) => data.dispatchCreate.dispatch.id)).size).toBe(1);
});

test('SIGTERM answers what is under way, tells sockets to move, and exits', async () => {
  const { here, there, vpp } = await openOnBoth();
  const updates = await here.subscribe('subscription { jobUpdated { cursor } }');
  const holder = await connect(databaseUrl);
  await holder.query(`BEGIN; SELECT FROM "Vpp" WHERE id = '${vpp.vppId}' FOR UPDATE`);
  const underWay = vpp.dispatch('draining');
  await blocked(databaseUrl);

  const exits = [servers[0].stop(), servers[2].stop()];
  await expect(updates.next()).rejects.toMatchObject({ code: 1001 });
  await holder.end();
  expect((await underWay).data.dispatchCreate.dispatch.allocation.deliveredKw).toBe(50);
  expect(await Promise.all(exits)).toEqual([0, 0]);
  for (const { output } of servers) expect(output).not.toMatch(/"level":"(warn|error)"/);

  await vpp.setCost(0.17, there);
  await reachesPrice(vpp, 0.17, there);
});
