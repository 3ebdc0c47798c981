import {
  affineSetpoint,
  allocate,
  compareStrategies,
  dayInputs,
  derCurve,
  evaluateCurve,
  InputError,
  offerCurve,
  partitionPeriod,
  periodsOfDay,
  readRepository,
  strategyAt,
  writeRepository,
} from '../../src/index.js';
import { awkwardPeriod } from '../support/awkwardPeriod.js';
import { forSeeds } from '../support/forSeeds.js';
import { generateCase } from '../support/generateCase.js';
import { instructionsAround } from '../support/judge.js';

async function twoTurbines(dearKw) {
  const ders = [
    { name: 'cheap', kind: 'GAS_TURBINE', maxKw: 100, costPerKwh: 0.1 },
    { name: 'dear', kind: 'GAS_TURBINE', maxKw: dearKw, costPerKwh: 0.2 },
  ];
  const fleet = {
    timeZone: 'UTC',
    periodMinutes: 15,
    settings: { penaltyPerKwh: 1 },
    ders,
    days: [{ date: '2027-06-01' }],
  };
  return partitionPeriod(fleet, dayInputs(fleet)[0]);
}

test('the declared range decides between a shortfall and out of range', async () => {
  const strategy = await twoTurbines(50);
  const declared = { minKw: 20, maxKw: 200 };
  expect(allocate(strategy, 150, declared)).toMatchObject({
    status: 'FULFILLED',
    shortfallKw: 0,
    costPerHour: 20,
    cost: 5,
  });
  expect(allocate(strategy, 160, declared)).toMatchObject({
    status: 'SHORTFALL',
    deliveredKw: 150,
    shortfallKw: 10,
    penaltyPerHour: 10,
  });
  expect(allocate(strategy, 10, declared)).toMatchObject({ status: 'OUT_OF_RANGE', deliveredKw: 10 });
  expect(allocate(strategy, 160).status).toBe('OUT_OF_RANGE');
  expect(() => allocate(strategy, NaN)).toThrow('An instruction must be a finite number, not NaN.');
});

test('an offer curve and a difference of two strategies', async () => {
  const [before, after] = [await twoTurbines(50), await twoTurbines(80)];
  expect(offerCurve(before)).toEqual([
    { fromKw: 0, toKw: 100, quantityKw: 100, pricePerKwh: 0.1 },
    { fromKw: 100, toKw: 150, quantityKw: 50, pricePerKwh: 0.2 },
  ]);
  expect(compareStrategies(before, after)).toEqual({
    minKwChange: 0,
    maxKwChange: 30,
    largestCostChange: { instructionKw: 180, costPerHourChange: expect.closeTo(-24, 9) },
    ders: [{ name: 'dear', instructionKw: 180, largestChangeKw: 30 }],
  });
});

test('a DER’s curve and a region’s affine map agree with the allocation, at jumps too', () =>
  forSeeds(40, async (seed) => {
    const { fleet, inputs } = awkwardPeriod(seed, { committedTurbines: seed % 3, mostDers: 12 });
    const strategy = await partitionPeriod(fleet, inputs);
    const curves = fleet.ders.map((_, der) => derCurve(strategy, der));
    return instructionsAround(strategy).filter((kw) => {
      const { setpointsKw, regionIndex } = allocate(strategy, kw);
      return setpointsKw.some((setpointKw, der) => {
        const { slope, interceptKw } = affineSetpoint(strategy, regionIndex, der);
        return !(
          Math.abs(evaluateCurve(curves[der], kw) - setpointKw) < 1e-9 &&
          Math.abs(slope * kw + interceptKw - setpointKw) < 1e-6
        );
      });
    });
  }));

describe('a repository file', () => {
  let repository;
  beforeAll(async () => {
    const vppCase = generateCase({ derCount: 12, committedTurbines: 2, networkModel: 'AC_SAFE' });
    const [{ date }] = vppCase.days;
    const periods = periodsOfDay(vppCase, date)
      .slice(47, 49)
      .map(async ({ index, start, end }) => ({
        index,
        start,
        end,
        strategy: await partitionPeriod(vppCase, dayInputs(vppCase)[index]),
      }));
    repository = {
      name: vppCase.name,
      timeZone: 'UTC',
      currency: 'EUR',
      date,
      periods: await Promise.all(periods),
    };
  });

  test('reads back as the same strategies', () => {
    const read = readRepository(writeRepository(repository));
    expect(read).toEqual(repository);
    expect(strategyAt(read, new Date('2027-06-21T12:00Z'))).toEqual(repository.periods[1].strategy);
    expect(strategyAt(read, new Date('2027-06-21T12:15Z'))).toBeUndefined();
  });

  test.each([
    ['must have rising boundsKw', (strategy) => strategy.boundsKw.reverse()],
    ['must have a cost and a condition for each region', (strategy) => strategy.marginalCostPerKwh.pop()],
    ['must name only its own conditions', (strategy) => strategy.conditions.pop()],
    ['must have one curve for each DER', (strategy) => strategy.curves.knotKw.pop()],
    ['minKw must be a finite number', (strategy) => (strategy.minKw = null)],
  ])('is refused when damaged: %s', (fault, damage) => {
    const file = JSON.parse(writeRepository(repository));
    damage(file.periods[1].strategy);
    expect(() => readRepository(JSON.stringify(file))).toThrow(
      new RegExp(`periods\\[1\\].strategy.${fault}`),
    );
  });

  test('another kind of file is refused', () => {
    expect(() => readRepository('{"format":"vpp-atlas/1"}')).toThrow(InputError);
  });
});
