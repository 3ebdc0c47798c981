import { readFileSync } from 'node:fs';
import { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { useTestServer } from '../support/testServer.js';
import { kwByName, near } from './fixtures.js';

const contract = readFileSync(new URL('contract.graphql', import.meta.url), 'utf8');
const server = useTestServer({ now: '2027-06-01T11:50:00+08:00' });

// The noon example of Zhang and Wei, Energies 2025, 18(15), 4060, with the data that its Table 4 implies.
const turbine = { kind: 'GAS_TURBINE', commitment: 'ALWAYS_ON', noLoadCostPerHour: 43.5 };
const noon = {
  format: 'vpp-atlas/1',
  name: 'Noon',
  timeZone: 'Asia/Shanghai',
  currency: 'CNY',
  periodMinutes: 15,
  settings: { networkModel: 'NONE', penaltyPerKwh: 0.43 },
  ders: [
    { name: 'wind', kind: 'WIND', maxKw: 1350, minKw: 888, costPerKwh: 0.196 },
    { name: 'pv', kind: 'PV', maxKw: 1200, minKw: 1050, costPerKwh: 0.151 },
    {
      name: 'ess',
      kind: 'STORAGE',
      maxKw: 89,
      maxChargeKw: 78,
      capacityKwh: 600,
      energyKwh: 300,
      costPerKwh: 0.012,
    },
    { name: 'gt1', maxKw: 1500, costPerKwh: 0.19, ...turbine },
    { name: 'gt2', maxKw: 2000, costPerKwh: 0.14, ...turbine },
  ],
  days: [{ date: '2027-06-01' }],
};

test('every operation that clients are written against works as it stands', async () => {
  const { tenantCreate } = await server.root.data(contract, { name: 'Aggregator' }, 'CreateTenant');
  expect(tenantCreate.userErrors).toEqual([]);
  const tenant = new ApiClient(server, tenantCreate.apiKeySecret);
  const run = (name, variables) => tenant.data(contract, variables, name);
  const finished = (job) =>
    eventually(async () => {
      const state = (await run('Job', job)).job;
      expect(state.status).toBe('SUCCEEDED');
      return state;
    });

  const { caseImport } = await run('ImportCase', { json: JSON.stringify(noon) });
  const vppId = caseImport.vpp.id;
  expect(await finished(caseImport.job)).toEqual({
    status: 'SUCCEEDED',
    periodsDone: 96,
    periodsTotal: 96,
    error: null,
  });

  const { ders } = (await run('Ders', { vppId })).vpp;
  expect(ders.totalCount).toBe(5);
  expect(ders.nodes).toMatchObject(
    noon.ders.map(({ name, kind, costPerKwh }) => ({ name, kind, costPerKwh })),
  );
  const stranger = await server.createTenant();
  expect(await stranger.data(contract, { vppId }, 'Ders')).toEqual({ vpp: null });
  expect(await run('Ders', { vppId: 'missing' })).toEqual({ vpp: null });

  const at = '2027-06-01T12:07:00+08:00';
  const { strategy } = (await run('Strategy', { vppId, at })).vpp;
  expect(strategy).toMatchObject({
    version: 1,
    stale: false,
    ...near({ minKw: 1860, maxKw: 6139 }),
    period: { index: 48, start: '2027-06-01T04:00:00.000Z', end: '2027-06-01T04:15:00.000Z' },
  });
  const regions = strategy.regions.nodes;
  expect(regions.map(({ toKw }) => toKw)).toEqual(near([1860, 2322, 2472, 2550, 2639, 4639, 6139, null]));

  const setpointsKw = near({ wind: 1350, pv: 1200, ess: 89, gt1: 0, gt2: 1861 });
  const { allocation } = (await run('Allocation', { vppId, at, kw: 4500 })).vpp;
  expect(allocation).toMatchObject(
    near({ status: 'FULFILLED', deliveredKw: 4500, costPerHour: 348.608, stale: false }),
  );
  expect(kwByName(allocation.setpoints)).toEqual(setpointsKw);
  const region = regions[5];
  expect(region.marginalCostPerKwh * 4500 + region.costInterceptPerHour).toBeCloseTo(348.608, 6);
  const affine = region.setpoints.map(({ der, slope, interceptKw }) => ({
    der,
    kw: slope * 4500 + interceptKw,
  }));
  expect(kwByName(affine)).toEqual(setpointsKw);

  const updates = await tenant.subscribe(contract, { vppId }, 'Updates');
  const window = { from: '2027-06-01T13:00:00+08:00', to: '2027-06-01T13:30:00+08:00' };
  const outage = { vppId, derId: ders.nodes[3].id, ...window, kw: 0 };
  await finished((await run('ReportAvailability', outage)).availabilityReport.job);
  const first = (await updates.next()).data.repositoryUpdated;
  expect(first).toMatchObject({ reason: 'AVAILABILITY_CHANGED', repository: { date: '2027-06-01' } });
  expect(first.strategies[0]).toEqual({ version: 2, period: { index: 52 } });
  expect((await run('Strategy', { vppId, at: window.from })).vpp.strategy.maxKw).toBeCloseTo(4639, 6);
  expect((await run('ReportAvailability', outage)).availabilityReport).toEqual({ job: null, userErrors: [] });

  const cost = { derId: ders.nodes[4].id, costPerKwh: 0.25 };
  await finished((await run('ChangeCost', cost)).derUpdate.job);
  expect((await run('ChangeCost', cost)).derUpdate).toEqual({ job: null, userErrors: [] });
  const resumed = await tenant.subscribe(contract, { vppId, after: first.cursor }, 'Updates');
  expect(await resumed.next()).toEqual(await updates.next());

  const { dispatchCreate } = await run('Dispatch', { vppId, at, kw: 4500, key: 'first' });
  expect(dispatchCreate.userErrors).toEqual([]);
  expect(kwByName(dispatchCreate.dispatch.allocation.setpoints)).toEqual({
    ...setpointsKw,
    ...near({ gt1: 1500, gt2: 361 }),
  });
  expect(await run('Dispatch', { vppId, at, kw: 4500, key: 'first' })).toEqual({ dispatchCreate });
});
