import { allocate, dayInputs, partitionPeriod, regionAt, regionCount } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { directSolve } from '../support/directSolve.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase } from '../support/generateCase.js';
import { allocationFaults, instructionsAround, optimalityFaults, shapeFaults } from '../support/judge.js';

const solver = 'STRUCTURED_SIMPLEX';

test('a strategy with turbines to commit is the MILP at every instruction', () =>
  forSeeds(20, async (seed) => {
    const { fleet, inputs } = awkwardPeriod(seed, { committedTurbines: 1 + (seed % 5), mostDers: 8 });
    const strategy = await partitionPeriod(fleet, inputs, { solver });
    return [
      ...shapeFaults(strategy),
      ...allocationFaults(fleet, inputs, strategy),
      ...optimalityFaults(fleet, inputs, strategy, instructionsAround(strategy, 16)),
    ];
  }));

test('twelve turbines are exact, and each region says which run', async () => {
  const fleet = generateCase({ derCount: 24, busCount: 15, committedTurbines: 12 });
  const inputs = dayInputs(fleet)[76];
  const strategy = await partitionPeriod(fleet, inputs, { solver });
  expect(strategy).toMatchObject({ optimalityGapPerHour: 0, warnings: [] });
  expect(optimalityFaults(fleet, inputs, strategy, instructionsAround(strategy, 20))).toEqual([]);
  for (let index = 1; index + 1 < regionCount(strategy); index++) {
    const { fromKw, toKw, runningTurbines } = regionAt(strategy, index);
    const { setpointsKw } = allocate(strategy, (fromKw + toKw) / 2);
    expect(runningTurbines).toEqual(
      fleet.ders.flatMap(({ kind }, der) => (kind === 'GAS_TURBINE' && setpointsKw[der] > 0 ? der : [])),
    );
  }
});

test('many identical turbines are exact too', async () => {
  const ders = Array.from({ length: 40 }, (_, i) => ({
    name: `gt${i}`,
    kind: 'GAS_TURBINE',
    maxKw: 100,
    minKw: 60,
    costPerKwh: 0.1,
    noLoadCostPerHour: 3,
  }));
  const fleet = {
    periodMinutes: 60,
    timeZone: 'UTC',
    settings: { penaltyPerKwh: 1 },
    ders,
    days: [{ date: '2027-06-01' }],
  };
  const strategy = await partitionPeriod(fleet, dayInputs(fleet)[0]);
  expect(strategy.optimalityGapPerHour).toBe(0);
  expect(allocate(strategy, 2550).costPerHour).toBeCloseTo(26 * 3 + 255, 6);
});

test('with too many to search, the strategy is feasible and within its stated gap', async () => {
  const fleet = generateCase({ derCount: 200, committedTurbines: 180, networkModel: 'NONE' });
  const inputs = dayInputs(fleet)[76];
  const strategy = await partitionPeriod(fleet, inputs, { solver });
  expect(strategy.warnings.map(({ code }) => code)).toEqual(['COMMITMENT_NOT_PROVEN']);
  expect([...shapeFaults(strategy), ...allocationFaults(fleet, inputs, strategy)]).toEqual([]);
  expect(strategy.optimalityGapPerHour).toBeLessThan(0.01 * allocate(strategy, strategy.maxKw).costPerHour);
  for (const kw of instructionsAround(strategy, 12)) {
    const excess = allocate(strategy, kw).costPerHour - directSolve(fleet, inputs, kw).costPerHour;
    expect(excess).toBeGreaterThan(-1e-5);
    expect(excess).toBeLessThan(strategy.optimalityGapPerHour + 1e-5);
  }
});
