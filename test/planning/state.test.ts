import { carryState } from '../../src/services/planning/carryState.js';
import { lockVpp } from '../../src/store/locks.js';
import { settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import * as f from './fixtures.js';

const { BATTERY, DATE, faults, hour, mutate, openVpp, range, smallCase, TURBINE } = f;
const server = useTestServer();
beforeEach(() => server.clock.set(hour(0)));

async function openBattery(battery = {}, changes = {}) {
  const vpp = await openVpp(server, smallCase({ ders: [{ ...BATTERY, ...battery }], ...changes }));
  const reading = (energyKwh, at) => vpp.report('readingReport', [{ derId: vpp.derIds.ess, energyKwh, at }]);
  return { ...vpp, reading, energy: (date = DATE) => vpp.inputs('ess', 'energyKwh', date) };
}

test('energy moves by what was dispatched, for how long, with efficiencies', async () => {
  const vpp = await openBattery({ chargeEfficiency: 0.5, dischargeEfficiency: 0.8 });
  server.clock.set(hour(1.25));
  await vpp.dispatch(1.25, 40);
  server.clock.set(hour(1.75));
  await vpp.dispatch(1.75, -16);
  const afterKwh = 120 - (40 * 0.5) / 0.8 + 16 * 0.25 * 0.5;
  expect((await vpp.energy()).slice(0, 4)).toEqual([120, 120, afterKwh, afterKwh]);
  await settled(vpp.tenant);
  expect((await vpp.strategies('derInputs { energyKwh }'))[2]).toEqual({
    derInputs: [{ energyKwh: afterKwh }],
  });
});

test.each([
  ['in order, as each period comes up', range(0, 24), true],
  ['ahead of time, last period first', range(0, 24).reverse(), false],
])('a day of discharge %s draws just what the battery holds', async (_, hours, movesClock) => {
  const vpp = await openBattery({ minEnergyKwh: 10, dischargeEfficiency: 0.9 });
  let deliveredKwh = 0;
  for (const at of hours) {
    if (movesClock) server.clock.set(hour(at));
    deliveredKwh += (await vpp.dispatch(at, 30)).deliveredKw;
  }
  expect(deliveredKwh).toBeCloseTo((120 - 10) * 0.9, 6);
});

test('dispatches that race draw no more either, even with no worker', async () => {
  const vpp = await openBattery();
  await server.stopWorker();
  const allocations = await Promise.all(range(1, 9).map((at) => vpp.dispatch(at, 50)));
  await server.startWorker();
  expect(allocations.reduce((kwh, { deliveredKw }) => kwh + deliveredKw, 0)).toBeCloseTo(120, 6);
});

test('a dispatch solves its own period rather than use an outdated strategy', async () => {
  const vpp = await openVpp(server);
  await server.stopWorker();
  const variables = { vppId: vpp.vppId, derId: vpp.derIds.gt, from: hour(3), to: hour(4), kw: 0 };
  const { job } = (await vpp.tenant.data(operation('ReportAvailability'), variables)).availabilityReport;
  const { allocation } = (
    await vpp.tenant.data(operation('Allocation'), { vppId: vpp.vppId, at: hour(3), kw: 150 })
  ).vpp;
  expect(allocation).toMatchObject({ stale: true, deliveredKw: 150 });
  expect(await vpp.dispatch(3, 150)).toMatchObject({ status: 'SHORTFALL', deliveredKw: 100 });
  expect((await f.readJob(vpp.tenant, job.id)).status).toBe('SUCCEEDED');
  await server.startWorker();
});

test('a turbine pays for one start, and for another only after it was off', async () => {
  const vpp = await openVpp(server, smallCase({ ders: [{ ...TURBINE, minKw: 10, startCost: 7 }] }));
  const costs = [];
  for (const [at, kw] of [50, 50, 0, 50].entries()) costs.push((await vpp.dispatch(at, kw)).costPerHour);
  expect(costs).toEqual([17, 10, 0, 17].map((cost) => expect.closeTo(cost)));

  await vpp.report('readingReport', [{ derId: vpp.derIds.gt, at: hour(5), running: false }]);
  expect((await vpp.inputs('gt', 'running')).slice(3, 7)).toEqual([true, true, false, false]);
});

test('a plan carries energy into the next day, and a new plan leaves the past alone', async () => {
  const vpp = await openBattery({ plannedKw: 4 }, { days: [{ date: DATE }, { date: '2027-06-02' }] });
  expect((await vpp.column('maxKw', '2027-06-02')).slice(0, 2)).toEqual([24, 20]);
  server.clock.set(hour(10));
  await vpp.report('planReport', [vpp.entry('ess', 0, 24, { plannedKw: 3 })]);
  expect((await vpp.energy())[10]).toBe(80);
  expect((await vpp.column('maxKw', '2027-06-02'))[0]).toBe(80 - 14 * 3);
});

test('a reading overrides what was carried, and a late one is carried on from its time', async () => {
  const vpp = await openBattery();
  server.clock.set(hour(2));
  await vpp.dispatch(2, 30);
  server.clock.set(hour(5));
  await vpp.dispatch(5, 0);

  expect(await vpp.reading(70, hour(2.5))).toMatchObject({ reason: 'STATE_CHANGED' });
  expect((await vpp.energy())[6]).toBe(70 - 15);
  await vpp.reading(20, hour(4));
  await vpp.reading(199, hour(3));
  expect((await vpp.column('maxKw')).slice(5)).toEqual(Array(19).fill(20));

  await vpp.change('derUpdate', { id: vpp.derIds.ess, input: { energyKwh: 7 } });
  expect((await vpp.column('maxKw')).slice(5)).toEqual(Array(19).fill(7));
});

test('a reading must fit its DER', async () => {
  const { tenant, vppId, derIds } = await openBattery();
  const entries = [
    { derId: derIds.ess, running: true },
    { derId: derIds.ess },
    { derId: 'nobody', energyKwh: 1 },
  ];
  expect(faults(await mutate(tenant, 'readingReport', { vppId, entries }))).toEqual([
    'UNKNOWN_FIELD entries.0.running',
    'REQUIRED entries.1',
    'UNKNOWN_DER entries.2.derId',
  ]);
});

test('a dispatch counts even where its period ends while it is stored', async () => {
  const vpp = await openVpp(server, smallCase({ ders: [{ ...TURBINE, startCost: 5 }] }));
  const { context } = vpp.tenant;
  const dispatch = {
    heldFrom: new Date(hour(0.999)),
    ders: [{ ...TURBINE, id: vpp.derIds.gt }],
    setpointsKw: [50],
    runningTurbines: [0],
  };
  server.clock.set(hour(1));
  await context.db.withTenant(context.principal.tenantId, async (tx) =>
    carryState(tx, context, await lockVpp(tx, vpp.vppId), dispatch),
  );
  expect((await vpp.inputs('gt', 'running'))[1]).toBe(true);
});

test("a DER's new energyKwh leaves the periods that have ended alone", async () => {
  const vpp = await openBattery({ plannedKw: 10 });
  for (const [at, energyKwh] of [
    [2, 50],
    [4, 180],
  ]) {
    server.clock.set(hour(at));
    await vpp.change('derUpdate', { id: vpp.derIds.ess, input: { energyKwh } });
  }
  expect((await vpp.energy()).slice(0, 6)).toEqual([120, 110, 50, 40, 180, 170]);
});
