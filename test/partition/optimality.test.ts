import { costPerHourAt, dayInputs, partitionPeriod } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase } from '../support/generateCase.js';
import { allocationFaults, instructionsAround, optimalityFaults, shapeFaults } from '../support/judge.js';

const solver = 'STRUCTURED_SIMPLEX';

test.each(['NONE', 'LINEAR'])(
  'with %s, a strategy is the direct solve on both sides of each bound',
  (networkModel) =>
    forSeeds(25, async (seed) => {
      const { fleet, inputs } = awkwardPeriod(seed, { networkModel, mostDers: 12 });
      const strategy = await partitionPeriod(fleet, inputs, { solver });
      return optimalityFaults(fleet, inputs, strategy, instructionsAround(strategy));
    }),
);

test('awkward fleets get whole, feasible strategies without falling back', () =>
  forSeeds(250, async (seed) => {
    const { fleet, inputs } = awkwardPeriod(seed);
    const strategy = await partitionPeriod(fleet, inputs, { solver });
    return [
      ...shapeFaults(strategy),
      ...allocationFaults(fleet, inputs, strategy, instructionsAround(strategy, 30)),
    ];
  }));

test('the structured simplex and the HiGHS walk find the same cost curve', () =>
  forSeeds(60, async (seed) => {
    const { fleet, inputs } = awkwardPeriod(seed);
    const fast = await partitionPeriod(fleet, inputs, { solver });
    const oracle = await partitionPeriod(fleet, inputs, { solver: 'HIGHS' });
    return [...fast.boundsKw, ...oracle.boundsKw].filter(
      (kw) => Math.abs(costPerHourAt(fast, kw) - costPerHourAt(oracle, kw)) > 1e-4,
    );
  }));

test('tied blocks across a line of almost no impedance do not make the walk cycle', async () => {
  const { fleet, inputs } = awkwardPeriod(168, {
    networkModel: 'AC_SAFE',
    committedTurbines: 2,
    mostDers: 40,
  });
  expect(allocationFaults(fleet, inputs, await partitionPeriod(fleet, inputs, { solver }))).toEqual([]);
});

test.each([12, 48, 76])('a fleet of 1,000 is optimal in period %d', async (period) => {
  const fleet = generateCase({ derCount: 1000, busCount: 150 });
  const inputs = dayInputs(fleet)[period];
  const strategy = await partitionPeriod(fleet, inputs, { solver });
  expect(strategy.conditions.length).toBeGreaterThan(1);
  expect(strategy.curves.knotKw.length).toBeLessThan(20 * fleet.ders.length);
  expect(allocationFaults(fleet, inputs, strategy, instructionsAround(strategy, 60))).toEqual([]);
  expect(optimalityFaults(fleet, inputs, strategy, instructionsAround(strategy, 8))).toEqual([]);
});

test('a figure that is no number fails the period by name', async () => {
  const fleet = generateCase({ derCount: 5 });
  const inputs = dayInputs(fleet)[0];
  inputs.costPerKwh[4] = NaN;
  await expect(partitionPeriod(fleet, inputs)).rejects.toThrow(
    'DER "storage-4" has a figure that is not a finite number.',
  );
});
