import { readFileSync } from 'node:fs';
import { allocate, allocationPowerFlow, dayInputs, partitionPeriod, readCase } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase } from '../support/generateCase.js';
import { acFaults, allocationFaults, instructionsAround, shapeFaults } from '../support/judge.js';

const solver = 'STRUCTURED_SIMPLEX';
const demo = readCase(readFileSync(new URL('../../seeds/ieee33.json', import.meta.url)));

test.each([0, 3])(
  'awkward fleets with %d turbines to commit hold in the AC power flow, and give little away',
  (committedTurbines) =>
    forSeeds(60, async (seed) => {
      const { fleet, inputs } = awkwardPeriod(seed, {
        networkModel: 'AC_SAFE',
        committedTurbines,
        mostDers: 15,
      });
      const strategy = await partitionPeriod(fleet, inputs, { solver });
      const instructionsKw = instructionsAround(strategy, 80);
      return [
        ...shapeFaults(strategy),
        ...allocationFaults(fleet, inputs, strategy, instructionsKw),
        ...acFaults(fleet, inputs, strategy, instructionsKw),
      ];
    }),
);

test('a large fleet holds at every bound, though only some were sampled, where the linear model does not', async () => {
  const fleet = generateCase({ derCount: 400, busCount: 60 });
  const inputs = dayInputs(fleet)[76];
  const linear = await partitionPeriod(fleet, inputs);
  expect(acFaults(fleet, inputs, linear, [linear.minKw])).not.toEqual([]);

  const safe = await partitionPeriod({ ...fleet, settings: { penaltyPerKwh: 0.43 } }, inputs);
  expect(safe.verification).toMatchObject({ networkModel: 'AC_SAFE', solver });
  expect(safe.verification.acPowerFlows).toBeLessThan(safe.boundsKw.length);
  expect(acFaults(fleet, inputs, safe, [...safe.boundsKw])).toEqual([]);
});

function twoBuses(loadKw, limits, der) {
  const network = {
    baseKv: 10,
    slackBus: 'head',
    slackVoltagePu: 1,
    ...limits,
    buses: [
      { name: 'head', loadKw: 0, loadKvar: 0 },
      { name: 'far', loadKw, loadKvar: 0 },
    ],
    lines: [{ name: 'line', from: 'head', to: 'far', rOhm: 10, xOhm: 10 }],
  };
  const fleet = {
    periodMinutes: 60,
    timeZone: 'UTC',
    settings: { penaltyPerKwh: 1 },
    network,
    ders: [{ name: 'der', bus: 'far', costPerKwh: 0.1, ...der }],
    days: [{ date: '2027-06-01' }],
  };
  return [fleet, dayInputs(fleet)[0]];
}
const battery = { kind: 'STORAGE', maxKw: 4000, capacityKwh: 20_000, energyKwh: 10_000 };

test('a voltage rise that the linear model overstates is given back', async () => {
  const [fleet, inputs] = twoBuses(0, { minVoltagePu: 0.9, maxVoltagePu: 1.1 }, { kind: 'PV', maxKw: 2000 });
  const strategy = await partitionPeriod(fleet, inputs);
  expect(strategy.maxKw).toBeGreaterThan(1100);
  expect(acFaults(fleet, inputs, strategy)).toEqual([]);
});

test('limits so wide that the voltage would collapse first reduce the range', async () => {
  const [fleet, inputs] = twoBuses(500, { minVoltagePu: 0.1, maxVoltagePu: 2 }, battery);
  const strategy = await partitionPeriod(fleet, inputs);
  expect(strategy.warnings.map(({ code }) => code)).toEqual(['RANGE_REDUCED']);
  expect(strategy.minKw).toBeLessThan(-500);
  expect(acFaults(fleet, inputs, strategy)).toEqual([]);
});

test('a load that the feeder cannot carry fails the period with that reason', async () => {
  const [fleet, inputs] = twoBuses(4000, { minVoltagePu: 0.9, maxVoltagePu: 1.1 }, { ...battery, maxKw: 10 });
  await expect(partitionPeriod(fleet, inputs)).rejects.toThrow(
    'The AC power flow does not converge at the baseline: the network cannot carry its loads.',
  );
});

describe.each([
  ['LINEAR', 'LINEAR', 1e-8],
  ['AC_SAFE', 'AC', 1e-4],
])('the 33-bus feeder at full load, with %s', (networkModel, model, tolerancePu) => {
  const withDers = (scale) => ({
    ...demo,
    settings: { networkModel, penaltyPerKwh: 0.43 },
    network: { ...demo.network, slackVoltagePu: 1 },
    ders: [
      { name: 'pv', kind: 'PV', bus: '16', maxKw: 60, costPerKwh: 0.15 },
      {
        name: 'ess',
        kind: 'STORAGE',
        bus: '31',
        maxKw: 80 * scale,
        capacityKwh: 9000,
        energyKwh: 4000,
        costPerKwh: 0.02,
      },
      { name: 'gt', kind: 'GAS_TURBINE', bus: '12', maxKw: 100 * scale, costPerKwh: 0.2 },
    ],
    days: [{ date: '2027-06-01' }],
  });

  test('relaxes just what the baseline breaks, and does no harm', async () => {
    const fleet = withDers(1);
    const inputs = dayInputs(fleet)[0];
    const strategy = await partitionPeriod(fleet, inputs, { solver });
    const baseline = allocationPowerFlow(fleet, inputs, [60, 0, 0], model);
    expect(strategy.relaxedLimits).toEqual(
      baseline.violations.map((violation) => ({ ...violation, value: expect.closeTo(violation.value, 6) })),
    );
    expect(strategy.warnings.map(({ code }) => code)).toEqual(['LIMITS_RELAXED']);
    expect(allocate(strategy, 60)).toMatchObject({ status: 'FULFILLED', costPerHour: expect.closeTo(0, 6) });
    expect(strategy.maxKw).toBe(240);
    for (const kw of instructionsAround(strategy)) {
      allocationPowerFlow(fleet, inputs, allocate(strategy, kw).setpointsKw, model).buses.forEach(
        ({ voltagePu }, bus) => {
          expect(voltagePu).toBeGreaterThan(Math.min(0.95, baseline.buses[bus].voltagePu) - tolerancePu);
        },
      );
    }
  });

  test('relaxes nothing where the DERs can lift the voltage', async () => {
    const fleet = withDers(12);
    const inputs = dayInputs(fleet)[0];
    const strategy = await partitionPeriod(fleet, inputs, { solver });
    expect(strategy.relaxedLimits).toEqual([]);
    expect(strategy.minKw).toBeGreaterThan(500);
    expect(allocationPowerFlow(fleet, inputs, allocate(strategy, 0).setpointsKw, model).violations).toEqual(
      [],
    );
  });
});
