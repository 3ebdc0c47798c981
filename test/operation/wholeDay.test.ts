import { directSolve } from '../support/directSolve.js';
import { feasibilityFaults, setpointsCostPerHour } from '../support/feasibility.js';
import { seededRandom } from '../support/generateCase.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import { ieee33, near } from './fixtures.js';
import { openVpp } from './vppClient.js';

const HOURS = 0.25;
const THRESHOLD = 0.03;
const [GT1, GT2, WIND, ESS, BUS_18] = [0, 1, 3, 4, 17];
const OUTAGE = { reportedIn: 38, from: 40, to: 52 };
const PRICE = { changedIn: 60, costPerKwh: 0.11 };

const startOf = (period) =>
  new Date(Date.parse('2027-06-01T00:00:00+08:00') + period * HOURS * 3_600_000).toISOString();
const server = useTestServer({ now: startOf(0) });

const HISTORY = `dispatches {
  nodes {
    instructionKw cost
    allocation {
      status deliveredKw costPerHour penaltyPerHour setpoints { kw }
      strategy {
        derInputs { availableKw availableChargeKw costPerKwh plannedKw: baselineKw energyKwh running }
        busLoads { loadKw loadKvar }
      }
    }
  }
}
dispatchTotalsByDay { dispatchCount cost }`;

function inputsOf({ derInputs, busLoads }) {
  const columns = (rows) =>
    Object.keys(rows[0]).map((field) => [field, rows.map((row) => Number(row[field]))]);
  return Object.fromEntries([...columns(derInputs), ...columns(busLoads)]);
}

test('every dispatch of a day is the optimum of inputs that reflect all that was reported before it', async () => {
  const fleet = ieee33();
  Object.assign(fleet.ders[GT1], { minKw: 200, startCost: 5, noLoadCostPerHour: 4 });
  const storage = Object.assign(fleet.ders[ESS], {
    chargeEfficiency: 0.95,
    dischargeEfficiency: 0.9,
    minEnergyKwh: 50,
  });
  const tenant = await server.createTenant();
  const vpp = await openVpp(tenant, fleet);
  const updates = await tenant.subscribe(operation('Updates'), { vppId: vpp.vppId });
  const { periods } = (await vpp.read('repository { periods { declaredMinKw declaredMaxKw } }')).repository;

  // The day is played without ever waiting for the worker.
  const random = seededRandom(3);
  const forecasts = [];
  let [windKw, loadKw] = [900, 50];
  for (const [period, { declaredMinKw, declaredMaxKw }] of periods.entries()) {
    server.clock.set(startOf(period));
    windKw *= random.between(0.975, 1.025);
    loadKw *= random.between(0.98, 1.025);
    forecasts.push({ windKw, loadKw });
    const [from, to] = [startOf(period), startOf(period + 4)];
    await vpp.setAvailable('wind', from, to, windKw);
    await vpp.change(
      `loadForecastReport(vppId: "${vpp.vppId}", entries: [{ bus: "18", from: "${from}", to: "${to}", loadKw: ${loadKw} }])`,
    );
    if (period === OUTAGE.reportedIn)
      await vpp.setAvailable('gt2', startOf(OUTAGE.from), startOf(OUTAGE.to), 0);
    if (period === PRICE.changedIn) await vpp.setCost('gt1', PRICE.costPerKwh);

    const share = 0.55 + 0.44 * Math.sin(period / 6);
    expect(
      (await vpp.dispatch(undefined, declaredMinKw + share * (declaredMaxKw - declaredMinKw))).userErrors,
    ).toEqual([]);
  }

  const { dispatches, dispatchTotalsByDay } = await vpp.read(HISTORY);
  const seen = { statuses: new Set(), starts: 0, forecastsLeft: 0, emptyPeriods: 0, cost: 0 };
  let [energyKwh, running] = [storage.energyKwh, 0];
  for (const [period, { instructionKw, allocation }] of dispatches.nodes.entries()) {
    const inputs = inputsOf(allocation.strategy);
    const setpointsKw = allocation.setpoints.map(({ kw }) => kw);
    const { costPerHour } = directSolve(fleet, inputs, instructionKw);
    expect(allocation.costPerHour).toBeCloseTo(costPerHour, 4);
    expect(setpointsCostPerHour(fleet, inputs, setpointsKw) + allocation.penaltyPerHour).toBeCloseTo(
      costPerHour,
      4,
    );
    expect(feasibilityFaults(fleet, inputs, setpointsKw)).toEqual([]);

    const drifts = [
      forecasts[period].windKw / inputs.availableKw[WIND],
      forecasts[period].loadKw / inputs.loadKw[BUS_18],
    ];
    for (const drift of drifts) expect(Math.abs(drift - 1)).toBeLessThanOrEqual(THRESHOLD + 1e-9);
    expect(inputs.availableKw[GT2]).toBe(period >= OUTAGE.from && period < OUTAGE.to ? 0 : 1500);
    expect(inputs.costPerKwh[GT1]).toBe(period >= PRICE.changedIn ? PRICE.costPerKwh : 0.19);
    expect([inputs.energyKwh[ESS], inputs.running[GT1]]).toEqual(near([energyKwh, running]));

    const kw = setpointsKw[ESS];
    energyKwh -= HOURS * (kw > 0 ? kw / storage.dischargeEfficiency : kw * storage.chargeEfficiency);
    expect(energyKwh).toBeGreaterThan(storage.minEnergyKwh - 1e-6);
    expect(energyKwh).toBeLessThan(storage.capacityKwh + 1e-6);
    seen.starts += Number(setpointsKw[GT1] > 0 && !running);
    running = Number(setpointsKw[GT1] > 0);
    seen.statuses.add(allocation.status);
    seen.forecastsLeft += Number(drifts[0] !== 1);
    seen.emptyPeriods += Number(energyKwh < storage.minEnergyKwh + 1e-6);
    seen.cost += HOURS * costPerHour;
  }

  expect(dispatchTotalsByDay).toEqual([{ dispatchCount: 96, cost: expect.closeTo(seen.cost, 3) }]);
  // The day was an eventful one.
  expect([...seen.statuses].sort()).toEqual(['FULFILLED', 'SHORTFALL']);
  expect(Math.min(seen.starts - 1, seen.forecastsLeft, seen.emptyPeriods)).toBeGreaterThan(0);

  // A subscriber that applied each event knows the version of every period.
  await vpp.settled();
  const { repository } = await vpp.read('repository { version strategies { version } }');
  const versions = periods.map(() => 1);
  for (let version = 0; version < repository.version;) {
    const event = (await updates.next()).data.repositoryUpdated;
    version = event.repository.version;
    for (const strategy of event.strategies) expect(strategy.version).toBe(++versions[strategy.period.index]);
  }
  expect(repository.strategies.map(({ version }) => version)).toEqual(versions);
}, 300_000);
