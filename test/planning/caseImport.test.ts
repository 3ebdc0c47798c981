import { dayInputs } from '../../src/dispatch/periodInputs.js';
import { parseCase } from '../../src/formats/case/parseCase.js';
import { seedDemo } from '../../src/services/demo/seedDemo.js';
import { directSolve } from '../support/directSolve.js';
import { importCase, settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import * as f from './fixtures.js';

const { BATTERY, DATE, faults, hour, mutate, openVpp, PV, range, smallCase, TURBINE } = f;
const server = useTestServer({
  env: {
    VPP_ATLAS_MAX_DERS_PER_VPP: '10',
    VPP_ATLAS_MAX_BUSES_PER_NETWORK: '130',
    VPP_ATLAS_MAX_DAYS_PER_IMPORT: '4',
  },
});
beforeEach(() => server.clock.set(hour(-12)));

const STRATEGY = `minKw maxKw period { start declaredMinKw declaredMaxKw }
  regions { nodes { fromKw toKw marginalCostPerKwh costInterceptPerHour setpoints { der { name } slope interceptKw } } }`;

function rounded(value) {
  return JSON.parse(JSON.stringify(value, (_, part) => (typeof part === 'number' ? +part.toFixed(6) : part)));
}

async function exportAndImport(vpp) {
  const { vppId } = await importCase(vpp.tenant, JSON.parse((await vpp.read('caseFile')).caseFile));
  return f.vppOf(vpp.tenant, vppId);
}

test('an imported day costs what a direct solve of each period does', async () => {
  const vppCase = parseCase(f.seedCase('ieee33'));
  const { tenant, vppId, strategies } = await openVpp(server, vppCase);
  const periods = await strategies('period { start }');
  expect(periods).toHaveLength(96);

  for (const [index, inputs] of [...dayInputs(vppCase).entries()].filter(([index]) => index % 19 === 0)) {
    for (const kw of [900, 2000, 3500]) {
      const { vpp } = await tenant.data(operation('Allocation'), {
        vppId,
        at: periods[index].period.start,
        kw,
      });
      const { minKw, maxKw } = (
        await tenant.data(operation('Strategy'), { vppId, at: periods[index].period.start })
      ).vpp.strategy;
      expect([kw > minKw, kw < maxKw]).toEqual([true, true]);
      expect(vpp.allocation.costPerHour).toBeCloseTo(directSolve(vppCase, inputs, kw).costPerHour, 4);
    }
  }
});

test.each([
  ['2027-03-28', 92],
  ['2027-06-01', 96],
  ['2027-10-31', 100],
])('%s in Berlin has %i quarter-hours', async (date, count) => {
  const availableKw = range(0, count);
  const days = [{ date, ders: { pv: { availableKw } } }];
  const vpp = await openVpp(
    server,
    smallCase({ timeZone: 'Europe/Berlin', periodMinutes: 15, ders: [PV], days }),
  );
  expect(await vpp.column('maxKw', date)).toEqual(availableKw);
});

test('past days are partitioned too, after the periods that are still to come', async () => {
  server.clock.set(hour(10.5));
  const tenant = await server.createTenant();
  const days = ['2027-06-02', '2020-01-01', DATE].map((date) => ({ date }));
  const { vppId, jobId } = await f.startImport(tenant, smallCase({ days }));
  const updates = await tenant.subscribe(operation('Updates'), { vppId, after: '0' });
  const order = [];
  while (order.length < 72) {
    const { repository, strategies } = (await updates.next()).data.repositoryUpdated;
    order.push(...strategies.map(({ period }) => `${repository.date} ${period.index}`));
  }
  const named = (date, from, to) => range(from, to).map((index) => `${date} ${index}`);
  expect(order).toEqual([
    ...named(DATE, 10, 24),
    ...named('2027-06-02', 0, 24),
    ...named('2020-01-01', 0, 24),
    ...named(DATE, 0, 10),
  ]);
  expect(await f.readJob(tenant, jobId)).toEqual({
    status: 'SUCCEEDED',
    periodsDone: 72,
    periodsTotal: 72,
    error: null,
  });
});

test('identical periods share one solve and one stored copy', async () => {
  const solved = async () => (await server.services.metrics.periodsSolved.get()).values[0]?.value ?? 0;
  await openVpp(server);
  const before = await solved();
  const { tenant } = await openVpp(server);
  expect(await solved()).toBe(before + 1);
  expect(await server.sql('SELECT FROM "RegionSet" WHERE "tenantId" = $1', [tenant.id])).toHaveLength(1);
});

describe('a refused case stores nothing', () => {
  async function refusal(args) {
    const tenant = await server.createTenant();
    const payload = await mutate(tenant, 'caseImport', args, 'vpp { id } job { id }');
    expect(payload).toMatchObject({ vpp: null, job: null });
    const counts = await tenant.data('{ vpps { totalCount } networks { totalCount } jobs { totalCount } }');
    expect(Object.values(counts)).toEqual(Array(3).fill({ totalCount: 0 }));
    return faults(payload);
  }
  const file = (changes) => ({ json: JSON.stringify(f.networkCase(changes)) });

  test('and has all of its faults named at once', async () => {
    const ders = [
      { ...TURBINE, bus: 'x', minKw: 200 },
      { ...TURBINE, bus: 'a', maxKW: 1 },
    ];
    const days = [{ date: DATE, profiles: { load: [1, 2] } }];
    expect(await refusal(file({ ders, days }))).toEqual([
      'MIN_ABOVE_MAX ders.0.minKw',
      'UNKNOWN_BUS ders.0.bus',
      'UNKNOWN_FIELD ders.1.maxKW',
      'DUPLICATE_NAME ders.1.name',
      'SERIES_LENGTH days.0.profiles.load',
    ]);
  });

  test.each([
    [file({ ders: Array(11).fill(PV) }), 'LIMIT_EXCEEDED ders'],
    [file({ network: { buses: Array(131).fill({}) } }), 'LIMIT_EXCEEDED network.buses'],
    [file({ days: Array(5).fill({}) }), 'LIMIT_EXCEEDED days'],
    [{ json: '{"format":' }, 'UNREADABLE_FILE'],
    [{ base64: 'not base64!' }, 'INVALID_VALUE base64'],
    [{ json: null }, 'REQUIRED json'],
  ])('%#: %s', async (args, fault) => expect(await refusal(args)).toEqual([fault]));

  test('nor does a dry run', async () => expect(await refusal({ ...file({}), dryRun: true })).toEqual([]));
});

test('a case comes as bytes too, and is previewed', async () => {
  const base64 = Buffer.from(`\uFEFF${JSON.stringify(f.networkCase())}`, 'utf16le').toString('base64');
  const selection = 'vpp { name } preview { derCount busCount lineCount dates }';
  expect(await mutate(await server.createTenant(), 'caseImport', { base64 }, selection)).toEqual({
    vpp: { name: 'Small' },
    preview: { derCount: 1, busCount: 3, lineCount: 2, dates: [DATE] },
    userErrors: [],
  });
});

describe('an export imports to the same strategies', () => {
  test('for a feeder with profiles', async () => {
    const vpp = await openVpp(server, f.seedCase('ieee33'));
    expect(await (await exportAndImport(vpp)).strategies(STRATEGY)).toEqual(await vpp.strategies(STRATEGY));
  });

  test('after reports, readings and dispatches, whatever the DERs are called', async () => {
    const ders = [
      { ...TURBINE, minKw: 20, startCost: 5 },
      { ...PV, name: '__proto__' },
      { ...BATTERY, name: 'constructor', plannedKw: 3, dischargeEfficiency: 0.9 },
    ];
    const vpp = await openVpp(server, smallCase({ ders, days: [{ date: DATE }, { date: '2027-06-02' }] }));
    await vpp.report('availabilityReport', [vpp.entry('__proto__', 3, 30, { availableKw: 10 })]);
    await vpp.report('costReport', [vpp.entry('gt', 5, 7, { costPerKwh: 0.5 })]);
    await vpp.dispatch(6, 150);
    await vpp.dispatch(4, 40);
    await vpp.report('readingReport', [{ derId: vpp.derIds.constructor, at: hour(22), energyKwh: 33 }]);

    const copy = await exportAndImport(vpp);
    for (const date of [DATE, '2027-06-02']) {
      expect(rounded(await copy.strategies(STRATEGY, date))).toEqual(
        rounded(await vpp.strategies(STRATEGY, date)),
      );
    }
    const secondDay = JSON.parse((await vpp.read('caseFile(from: "2027-06-02")')).caseFile);
    expect(dayInputs(parseCase(secondDay))[0].energyKwh[2]).toBeCloseTo(33 - (2 * 3) / 0.9, 9);
  });
});

test('the demo has both feeders for today and tomorrow, and a later start adds only what is missing', async () => {
  const tenant = await server.createTenant();
  const days = async () => {
    await settled(tenant);
    const { vpps } = await tenant.data(
      '{ vpps { nodes { repositories { nodes { date strategies { version } } } } } }',
    );
    return vpps.nodes.map(({ repositories }) =>
      repositories.nodes.map(({ date, strategies }) => [date, strategies.length]),
    );
  };
  server.clock.set(hour(3));
  await Promise.all([seedDemo(tenant.context), seedDemo(tenant.context)]);
  expect(await days()).toEqual(
    Array(2).fill([
      [DATE, 96],
      ['2027-06-02', 96],
    ]),
  );
  server.clock.set(hour(27));
  await seedDemo(tenant.context);
  expect(await days()).toEqual(
    Array(2).fill([
      [DATE, 96],
      ['2027-06-02', 96],
      ['2027-06-03', 96],
    ]),
  );
});

describe('a large case', () => {
  const hurried = useTestServer({ worker: false, env: { VPP_ATLAS_FILE_READ_TIMEOUT_SECONDS: '0.005' } });
  const large = (changes = {}) => ({ json: JSON.stringify(f.smallCase(changes)) + ' '.repeat(30_000) });

  test('is read on a thread of its own, which can be cut off', async () => {
    const payload = await mutate(await hurried.createTenant(), 'caseImport', large());
    expect(faults(payload)).toEqual(['LIMIT_EXCEEDED file']);
  });

  test.each([
    [{}, []],
    [{ ders: Array(11).fill(PV) }, ['LIMIT_EXCEEDED ders']],
    [{ ders: [{ ...PV, maxKW: 1 }, PV] }, ['UNKNOWN_FIELD ders.0.maxKW', 'DUPLICATE_NAME ders.1.name']],
  ])('gets the answer that a small one would: %#', async (changes, expected) => {
    expect(faults(await mutate(await server.createTenant(), 'caseImport', large(changes)))).toEqual(expected);
  });
});
