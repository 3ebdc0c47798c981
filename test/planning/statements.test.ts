import { importCase } from '../support/importCase.js';
import { useTestServer } from '../support/testServer.js';
import { BATTERY, hour, networkCase, range, vppOf } from './fixtures.js';

const server = useTestServer({ now: hour(0) });

const NESTED = `{
  vpps(first: 5) { nodes {
    settings { margin }
    network { buses(first: 5) { nodes { name } } lines(first: 5) { nodes { name } } vpps(first: 5) { nodes { name } } }
    ders(first: 10) { nodes { name vpp { name } } }
    jobs(first: 5) { nodes { status vpp { name } } }
    operatingDays(first: 5) { nodes {
      profiles { name }
      periods { stale strategy { version } }
      derInputs(first: 10) { nodes { der { name } energyKwh } }
      busLoads(first: 5) { nodes { loadKw } }
    } }
    repositories(first: 5) { nodes { strategies { regions(first: 2) { nodes { fromKw setpoints { der { name } } } } } } }
    dispatches(first: 5) { nodes { allocation { setpoints { der { name } kw } } } }
  } }
  networks(first: 5) { nodes { name } }
  jobs(first: 20) { nodes { vpp { name } } }
}`;

async function statementsFor(size: number): Promise<number> {
  const tenant = await server.createTenant();
  const ders = range(0, 2 * size).map((i) => ({ ...BATTERY, name: `ess${i}`, bus: 'b' }));
  const days = range(1, size + 1).map((day) => ({ date: `2027-06-0${day}`, profiles: { load: 1 } }));
  for (let count = 0; count < size; count++) {
    const vpp = vppOf(tenant, (await importCase(tenant, networkCase({ ders, days }))).vppId);
    for (const at of range(0, size)) await vpp.dispatch(at, 0);
  }
  // A new process has nothing in its cache.
  await server.restart();
  await server.stopWorker();
  await tenant.data('{ viewer { role } }');
  let data;
  const count = await server.countStatements(async () => (data = await tenant.data(NESTED)));
  expect(data.vpps.nodes.map(({ operatingDays }) => operatingDays.nodes.length)).toEqual(
    Array(size).fill(size),
  );
  await server.startWorker();
  return count;
}

test('the statements of a nested query do not grow with its rows', async () => {
  const few = await statementsFor(1);
  expect(few).toBeGreaterThan(0);
  expect(await statementsFor(4)).toBeLessThanOrEqual(few);
});
