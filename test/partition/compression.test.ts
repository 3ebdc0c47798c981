import { allocate, costPerHourAt, dayInputs, partitionPeriod, regionCount } from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase } from '../support/generateCase.js';
import { acFaults, allocationFaults, instructionsAround, shapeFaults } from '../support/judge.js';

const compressed = (fleet, compressionTolerance) => ({
  ...fleet,
  settings: { ...fleet.settings, compressionTolerance },
});

test.each([0, 3])(
  'with %d turbines to commit, it stays feasible and balanced, and reports its true error',
  (committedTurbines) =>
    forSeeds(50, async (seed) => {
      const { fleet, inputs, random } = awkwardPeriod(seed, { committedTurbines });
      const tolerance = random.pick([0.001, 0.02, 0.5]);
      const exact = await partitionPeriod(fleet, inputs);
      const strategy = await partitionPeriod(compressed(fleet, tolerance), inputs, {
        solver: 'STRUCTURED_SIMPLEX',
      });
      const faults = [...shapeFaults(strategy), ...allocationFaults(fleet, inputs, strategy)];
      let worstError = 0;
      for (const kw of instructionsAround(exact)) {
        const error = costPerHourAt(strategy, kw) - costPerHourAt(exact, kw);
        worstError = Math.max(worstError, error);
        if (error > tolerance * Math.abs(costPerHourAt(exact, kw)) + 1e-5)
          faults.push(`too dear at ${kw} kW`);
        const [merged, optimal] = [allocate(strategy, kw), allocate(exact, kw)];
        if (Math.abs(merged.shortfallKw - optimal.shortfallKw) > 1e-5)
          faults.push(`out of balance at ${kw} kW`);
        const switches = (der) => merged.setpointsKw[der] > 0 !== optimal.setpointsKw[der] > 0;
        if (fleet.ders.slice(0, committedTurbines).some((_, der) => switches(der)))
          faults.push(`other turbines at ${kw} kW`);
      }
      expect(strategy.compression).toMatchObject({
        tolerance,
        exactRegionCount: regionCount(exact),
        worstCostErrorPerHour: expect.closeTo(worstError, 4),
      });
      expect(strategy.compression.worstRelativeCostError).toBeLessThanOrEqual(tolerance * (1 + 1e-9));
      return faults;
    }),
);

test('0.1% saves most of a large fleet’s regions, and keeps it safe in the AC power flow', async () => {
  const fleet = generateCase({ derCount: 1000, busCount: 60, networkModel: 'AC_SAFE' });
  const inputs = dayInputs(fleet)[48];
  const strategy = await partitionPeriod(compressed(fleet, 0.001), inputs);
  expect(regionCount(strategy)).toBeLessThan(strategy.compression.exactRegionCount / 4);
  expect(acFaults(fleet, inputs, strategy, instructionsAround(strategy, 200))).toEqual([]);
});
