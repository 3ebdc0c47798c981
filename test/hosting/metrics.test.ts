import { eventually } from '../support/eventually.js';
import { settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { SMALL_NOON, smallCase } from '../support/smallCase.js';
import { useTestServer } from '../support/testServer.js';

const server = useTestServer({
  now: SMALL_NOON,
  worker: false,
  env: { VPP_ATLAS_METRICS_KEY: 'for-prometheus' },
});

async function scrape() {
  const response = await fetch(`${server.url}/metrics`, {
    headers: { authorization: 'Bearer for-prometheus' },
  });
  const samples = (await response.text()).matchAll(/^vpp_atlas_(\S+) (\S+)$/gm);
  return Object.fromEntries([...samples].map(([, name, value]) => [name, Number(value)]));
}

test('the health checks are open, and the metrics need their key', async () => {
  const statuses = ['healthz', 'readyz', 'metrics'].map(
    async (path) => (await fetch(`${server.url}/${path}`)).status,
  );
  expect(await Promise.all(statuses)).toEqual([200, 200, 401]);
});

test('the metrics follow a change from the queue to a look-up', async () => {
  const tenant = await server.createTenant();
  const { caseImport } = await tenant.data(operation('ImportCase'), { json: JSON.stringify(smallCase()) });
  expect(await scrape()).toMatchObject({ queue_depth: 1, stale_strategies: 12, database_up: 1 });

  await server.startWorker();
  await settled(tenant);
  await tenant.data(operation('Allocation'), { vppId: caseImport.vpp.id, at: SMALL_NOON, kw: 50 });
  await tenant.request('{ unknown }');
  await eventually(async () =>
    expect(await scrape()).toMatchObject({
      queue_depth: 0,
      stale_strategies: 0,
      lookup_seconds_count: 1,
      solver_fallbacks_total: 0,
      'errors_total{code="GRAPHQL_VALIDATION_FAILED"}': 1,
    }),
  );
  const after = await scrape();
  expect(after.recalculation_lag_seconds_count).toBeGreaterThan(0);
  expect(after['periods_solved_total{outcome="solved"}']).toBeGreaterThan(0);
});
