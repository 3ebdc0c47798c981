import { execFileSync } from 'node:child_process';
import { allocate, readRepository, strategyAt } from '../../src/index.js';
import { runCommand } from '../support/runCommand.js';
import { COMMAND } from '../support/serverProcess.js';
import { SMALL_NOON, smallCase, smallNetwork } from '../support/smallCase.js';

const solve = (args: string, vppCase = smallCase()) =>
  runCommand(['solve', '-', ...args.split(' ').filter(Boolean)], { input: JSON.stringify(vppCase) });
const periodsOf = async (args: string, vppCase?) =>
  JSON.parse((await solve(`${args} --json`, vppCase)).stdout).periods;

test('JSON has the regions and the allocations of the chosen periods', async () => {
  const periods = await periodsOf('--period 12 --period 3-4 --at=150 --at=-10');
  expect(periods.map(({ index }) => index)).toEqual([12, 3, 4]);
  expect(periods[0].solveMs).toBeGreaterThan(0);
  expect(periods[0]).toMatchObject({
    start: '2027-06-01T12:00:00.000Z',
    minKw: 0,
    maxKw: 200,
    verification: { networkModel: 'LINEAR' },
    regions: [
      { fromKw: null, toKw: 0, marginalCostPerKwh: -10, costInterceptPerHour: expect.closeTo(0) },
      { fromKw: 0, toKw: 100, marginalCostPerKwh: 0.1, costInterceptPerHour: expect.closeTo(0) },
      { fromKw: 100, toKw: 200, marginalCostPerKwh: 0.2, costInterceptPerHour: expect.closeTo(-10) },
      { fromKw: 200, toKw: null, marginalCostPerKwh: 10, costInterceptPerHour: expect.closeTo(-1970) },
    ],
    allocations: [
      {
        instructionKw: 150,
        status: 'FULFILLED',
        deliveredKw: 150,
        costPerHour: expect.closeTo(20),
        setpoints: { cheap: 100, dear: 50 },
      },
      { instructionKw: -10, status: 'OUT_OF_RANGE', deliveredKw: 0, costPerHour: expect.closeTo(100) },
    ],
  });
});

test('it takes every period of the first day, and its declared range', async () => {
  const days = [{ date: '2027-10-31', declaredMaxKw: 300 }, { date: '2027-06-01' }];
  const periods = await periodsOf('--at=250', smallCase({ timeZone: 'Europe/Berlin', days }));
  expect(periods).toHaveLength(25);
  expect(periods[24].allocations[0]).toMatchObject({ status: 'SHORTFALL', shortfallKw: 50 });
});

test("another network model replaces the case's, and the power flow shows why", async () => {
  const vppCase = smallCase({
    network: { ...smallNetwork, lines: [{ ...smallNetwork.lines[0], ratingKva: 100 }] },
  });
  const [[safe], [free]] = await Promise.all(
    ['ac-safe', 'NONE'].map((model) =>
      periodsOf(`--period 0 --at=200 --power-flow --network-model ${model}`, vppCase),
    ),
  );
  expect(safe.regions.at(-1).bindingLimits).toEqual([{ kind: 'LINE_RATING', name: 'a-b' }]);
  expect(safe.allocations[0].powerFlow.ac.lines[0].loading).toBeCloseTo(1, 1);
  expect(free.allocations[0].powerFlow.linear.violations).toEqual([
    { kind: 'LINE_RATING', name: 'a-b', limit: 100, value: 150 },
  ]);
});

test('regions say which turbines run, and strategies which limits were relaxed', async () => {
  const ders = smallCase().ders.map((der) => ({ ...der, bus: 'a', minKw: 10, noLoadCostPerHour: 1 }));
  const network = { ...smallNetwork, lines: [{ ...smallNetwork.lines[0], ratingKva: 40 }] };
  const [period] = await periodsOf('--period 0 --at=50', smallCase({ ders, network }));
  expect([...new Set(period.regions.map(({ runningTurbines }) => runningTurbines.join()))]).toEqual([
    '',
    'cheap',
    'cheap,dear',
  ]);
  expect(period.optimalityGapPerHour).toBe(0);
  expect(period.allocations[0].relaxedLimits).toMatchObject([
    { name: 'a-b', limit: 40, value: expect.closeTo(50) },
  ]);
});

test('compression merges regions, and reports its error', async () => {
  const ders = smallCase().ders.map((der, i) => ({ ...der, costPerKwh: 1 + i / 100 }));
  const [period] = await periodsOf('--period 0 --compression-tolerance 1%', smallCase({ ders }));
  expect(period.regions).toHaveLength(3);
  expect(period.compression).toMatchObject({
    exactRegionCount: 4,
    worstCostErrorPerHour: expect.closeTo(0.5),
  });
});

test.each([
  ['--der-curve dear', 'start,der,instructionKw,setpointKw', 'dear,200,100'],
  ['--offer-curve', 'start,fromKw,toKw,quantityKw,pricePerKwh', '100,200,100,0.2'],
  [
    '--csv --at=100',
    'start,instructionKw,status,deliveredKw,costPerHour,der,setpointKw',
    '100,FULFILLED,100,10,dear,0',
  ],
])('%s prints CSV', async (flags, header, last) => {
  const lines = (await solve(`--period 0 ${flags}`)).stdout.trim().split('\n');
  expect([lines[0], lines.at(-1)]).toEqual([header, `2027-06-01T00:00:00.000Z,${last}`]);
});

test('the library evaluates a repository that it exports', async () => {
  const repository = readRepository((await solve('--repository')).stdout);
  expect(allocate(strategyAt(repository, new Date(SMALL_NOON)), 150).setpointsKw).toEqual([100, 50]);
});

test('the day is a table, with no progress bar in a pipe', async () => {
  const { stdout, stderr } = await solve('--at=150');
  expect(stdout).toMatch(
    /^ +23 +2027-06-01 23:00 \+00:00 +0\.0 +0\.0 +200\.0 +4 +[\d.]+ +FULFILLED +20\.00$/m,
  );
  expect(stderr).toBe('');
});

test('a faulty case gets all of its faults in plain words', async () => {
  const ders = [{ name: 'pv', kind: 'PV', bus: 'z', maxKw: -1 }];
  expect(await solve('--json', smallCase({ ders }))).toEqual({
    code: 1,
    stdout: '',
    stderr: `error: the input has 2 faults.
  - DER "pv": maxKw must be at least 0, but is -1.
  - DER "pv": bus "z" is not a bus of the network.
`,
  });
});

test.each([
  ['--period 24', 'There is no period 24: 2027-06-01 has periods 0 to 23.'],
  ['--at=0x10', 'It must be a number'],
  ['--date 2027-06-02', 'has no day 2027-06-02'],
  ['--der-curve deer', 'Did you mean "dear"?'],
  ['--margin 5', 'margin must be at most 1'],
  ['--json --offer-curve', 'cannot be used with'],
])('%s is refused', async (args, message) => {
  expect(await solve(args)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) });
});

test('it loads no code of the server', () => {
  const hooks = `export function resolve(name, context, next) {
    if (/^(pg|graphql|fastify|pino|@prisma|@apollo|highs)/.test(name)) throw new Error(name);
    return next(name, context);
  }`;
  const moduleOf = (code: string) => `data:text/javascript,${encodeURIComponent(code)}`;
  const register = moduleOf(`(await import('node:module')).register(${JSON.stringify(moduleOf(hooks))})`);
  const args = ['--import', register, COMMAND, 'solve', 'seeds/ieee33.json', '--period', '0'];
  expect(execFileSync(process.execPath, args, { encoding: 'utf8' })).toMatch('Period 0');
});
