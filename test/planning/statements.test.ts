import { importCase } from '../support/importCase.js';
import { useTestServer } from '../support/testServer.js';
import { BATTERY, hour, networkCase, range, vppOf } from './fixtures.js';

const server = useTestServer({ now: hour(0) });

// One query for each branch: where branches race for one loader, timing decides how their batches fall.
const BRANCHES = [
  'network { buses { nodes { name } } lines { nodes { name } } vpps { nodes { name } } }',
  'ders { nodes { name vpp { name } } }',
  'jobs { nodes { status vpp { name } } }',
  'operatingDays { nodes { profiles { name } periods { stale strategy { version } } } }',
  'operatingDays { nodes { derInputs { nodes { der { name } energyKwh } } busLoads { nodes { loadKw } } } }',
  'repositories { nodes { strategies { regions(first: 2) { nodes { setpoints { der { name } } } } } } }',
  'dispatches { nodes { allocation { setpoints { der { name } kw } } } }',
];
const QUERIES = [
  ...BRANCHES.map((branch) => `{ vpps { nodes { ${branch} } } }`),
  '{ networks { nodes { vpps { nodes { ders { totalCount } } } } } }',
  '{ jobs { nodes { vpp { network { name } } } } }',
];

/** A tenant with this many VPPs, each with as many days and dispatches, and twice as many DERs. */
async function tenantOfSize(size: number) {
  const tenant = await server.createTenant();
  const ders = range(0, 2 * size).map((i) => ({ ...BATTERY, name: `ess${i}`, bus: 'b' }));
  const days = range(1, size + 1).map((day) => ({ date: `2027-06-0${day}`, profiles: { load: 1 } }));
  for (let count = 0; count < size; count++) {
    const vpp = vppOf(tenant, (await importCase(tenant, networkCase({ ders, days }))).vppId);
    for (const at of range(0, size)) await vpp.dispatch(at, 0);
  }
  return tenant;
}

test('the statements of a nested query do not grow with its rows', async () => {
  const [small, large] = [await tenantOfSize(1), await tenantOfSize(3)];
  await server.stopWorker();
  const measure = async (tenant, query) => {
    // Empties every cache, so that each run does all of its reads.
    server.services.feed.forget(tenant.id);
    let size;
    const statements = await server.countStatements(
      async () => (size = JSON.stringify(await tenant.data(query)).length),
    );
    return { statements, size };
  };

  for (const query of QUERIES) {
    const [few, many] = [await measure(small, query), await measure(large, query)];
    expect(many.size).toBeGreaterThan(2 * few.size);
    expect([query, many.statements]).toEqual([query, few.statements]);
  }
});
