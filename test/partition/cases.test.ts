import { readdirSync, readFileSync } from 'node:fs';
import {
  allocate,
  dayInputs,
  describeLimit,
  parseCase,
  partitionPeriod,
  readCase,
  regionAt,
} from '../../src/index.js';
import { shapeFaults } from '../support/judge.js';

const folder = new URL('cases/', import.meta.url);
const near = (values) => values.map((value) => expect.closeTo(value, 6));

describe.each(['STRUCTURED_SIMPLEX', 'HIGHS'])('with %s', (solver) => {
  // The fallback shares ties fairly at one bus, and across buses only where no limit binds.
  const files = readdirSync(folder).filter((file) => solver !== 'HIGHS' || file !== 'fair-shares.json');

  test.each(files)('%s', async (file) => {
    const { settings, network, ders, ...expected } = JSON.parse(readFileSync(new URL(file, folder), 'utf8'));
    const vppCase = parseCase({
      format: 'vpp-atlas/1',
      name: file,
      timeZone: 'UTC',
      currency: 'EUR',
      periodMinutes: 15,
      settings,
      network,
      ders,
      days: [{ date: '2027-06-01' }],
    });
    const strategy = await partitionPeriod(vppCase, dayInputs(vppCase)[0], { solver });
    const regions = expected.marginalCostsPerKwh.map((_, index) => regionAt(strategy, index));

    expect([...strategy.boundsKw]).toEqual(near(expected.boundsKw));
    expect([...strategy.marginalCostPerKwh]).toEqual(near(expected.marginalCostsPerKwh));
    expect(shapeFaults(strategy)).toEqual([]);
    expect(strategy.verification.solver).toBe(solver);
    expect(strategy.warnings.map(({ code }) => code)).toEqual(expected.warnings ?? []);
    expect(strategy.relaxedLimits).toEqual(
      (expected.relaxedLimits ?? []).map((limit) => ({ ...limit, value: expect.closeTo(limit.value, 8) })),
    );
    if (expected.bindingLimits)
      expect(regions.map((region) => region.bindingLimits.map(describeLimit))).toEqual(
        expected.bindingLimits,
      );
    if (expected.runningTurbines)
      expect(regions.map((region) => region.runningTurbines)).toEqual(expected.runningTurbines);
    for (const { instructionKw, costPerHour, setpointsKw } of expected.allocations) {
      expect(allocate(strategy, instructionKw)).toMatchObject({
        costPerHour: expect.closeTo(costPerHour, 6),
        setpointsKw: near(setpointsKw),
      });
    }
  });
});

// Optima of the full branch-flow model from HiGHS, a sample of which GLPK confirmed.
test.each([
  [12, -202.95, 169.2102],
  [12, 2556.58, 206.540969],
  [12, 3664.41, 526.989682],
  [48, 1294.66, 66.08984],
  [48, 3399.25, 225.002839],
  [48, 4116.01, 390.469628],
  [76, 888.12, 0.66456],
  [76, 3090.81, 279.5889],
])('the 33-bus demo in period %d at %d kW costs %d', async (period, instructionKw, costPerHour) => {
  const demo = readCase(readFileSync(new URL('../../seeds/ieee33.json', import.meta.url)));
  const strategy = await partitionPeriod(
    { ...demo, settings: { ...demo.settings, networkModel: 'LINEAR' } },
    dayInputs(demo)[period],
  );
  expect(allocate(strategy, instructionKw).costPerHour).toBeCloseTo(costPerHour, 5);
});
