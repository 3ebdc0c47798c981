import fc from 'fast-check';
import { settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import * as f from './fixtures.js';

const { DATE, faults, hour, mutate, networkCase, openVpp, PV, range, smallCase } = f;
const server = useTestServer({ env: { VPP_ATLAS_MAX_ENTRIES_PER_CALL: '5000' } });
beforeEach(() => server.clock.set(hour(-12)));

const all = (value) => Array(24).fill(value);

async function openPv(changes = {}) {
  const vpp = await openVpp(server, smallCase({ ders: [PV], ...changes }));
  const available = (availableKw, from = 5, to = 6, more = {}) =>
    vpp.report('availabilityReport', [vpp.entry('pv', from, to, { availableKw })], more);
  return { ...vpp, available };
}

test('a change of cost is pushed, and only for the periods that have not ended', async () => {
  const vpp = await openVpp(server);
  const { tenant, vppId } = vpp;
  server.clock.set(hour(21.5));
  const updates = await tenant.subscribe(operation('Updates'), { vppId });
  const change = async () =>
    (await tenant.data(operation('ChangeCost'), { derId: vpp.derIds.gt, costPerKwh: 0.2001 })).derUpdate;

  expect(await change()).toEqual({ job: { id: expect.any(String) }, userErrors: [] });
  expect((await updates.next()).data.repositoryUpdated).toEqual({
    cursor: expect.any(String),
    reason: 'COST_CHANGED',
    repository: { date: DATE, version: 2 },
    strategies: [21, 22, 23].map((index) => ({ version: 2, period: { index } })),
  });
  expect(await vpp.column('version')).toEqual([...Array(21).fill(1), 2, 2, 2]);
  const { allocation } = (await tenant.data(operation('Allocation'), { vppId, at: hour(22), kw: 150 })).vpp;
  expect(allocation.costPerHour).toBeCloseTo(50 * 0.2001, 9);
  expect(await change()).toEqual({ job: null, userErrors: [] });
});

describe('the threshold', () => {
  test('is measured against the live strategy, so small steps add up', async () => {
    const vpp = await openPv();
    expect(await vpp.available(98)).toBeNull();
    expect(await vpp.available(97)).toBeNull();
    expect((await vpp.inputs('pv', 'availableKw'))[5]).toBe(97);
    expect(await vpp.column('maxKw')).toEqual(all(100));
    expect(await vpp.available(96)).toMatchObject({ reason: 'AVAILABILITY_CHANGED', periodsTotal: 1 });
    expect(await vpp.available(94)).toBeNull();
    expect(await vpp.column('maxKw')).toEqual(all(100).with(5, 96));
    expect(await vpp.column('version')).toEqual(all(1).with(5, 2));
  });

  test('never holds back a change from or to zero', async () => {
    const vpp = await openPv({ settings: { penaltyPerKwh: 1, recalcThreshold: 5 } });
    expect(await vpp.available(1)).toBeNull();
    expect(await vpp.available(0)).not.toBeNull();
    expect(await vpp.available(0.001)).not.toBeNull();
  });

  test('lets what it held back into the next rebuild, or out when it is lowered', async () => {
    const vpp = await openPv();
    await vpp.available(98, 5, 7);
    await vpp.report('costReport', [vpp.entry('pv', 5, 6, { costPerKwh: 0.10001 })]);
    expect(await vpp.column('maxKw')).toEqual(all(100).with(5, 98));
    await vpp.change('vppUpdate', { id: vpp.vppId, input: { settings: { recalcThreshold: 0.01 } } });
    expect(await vpp.column('version')).toEqual(all(1).with(5, 2).with(6, 2));
  });

  test('applies to load forecasts', async () => {
    const vpp = await openVpp(server, networkCase());
    const load = (loadKw) =>
      vpp.report('loadForecastReport', [{ bus: 'c', from: hour(2), to: hour(3), loadKw }]);
    expect(await load(20.5)).toBeNull();
    expect(await load(21)).toMatchObject({ reason: 'LOAD_CHANGED' });
    expect(await vpp.column('maxKw')).toEqual(all(expect.closeTo(70)).with(2, expect.closeTo(71)));
  });
});

describe('windows', () => {
  test('cover every period that they touch, across days', async () => {
    const vpp = await openPv({ days: [{ date: DATE }, { date: '2027-06-02' }] });
    expect(await vpp.available(0, 22.9, 25.1)).toMatchObject({ periodsTotal: 4 });
    expect(await vpp.column('maxKw')).toEqual(all(100).fill(0, 22));
    expect(await vpp.column('maxKw', '2027-06-02')).toEqual(all(100).fill(0, 0, 2));
    await vpp.report('availabilityReport', [
      vpp.entry('pv', 23, 0, { availableKw: null, to: '9999-12-31T23:59:59Z' }),
    ]);
    expect(await vpp.column('maxKw')).toEqual(all(100).with(22, 0));
    expect(await vpp.column('maxKw', '2027-06-02')).toEqual(all(100));
  });

  test('within one period give the least availability and the mean price', async () => {
    const vpp = await openPv();
    const parts = (field, first, second) => [
      vpp.entry('pv', 1, 1.25, { [field]: first }),
      vpp.entry('pv', 1.25, 2, { [field]: second }),
    ];
    await vpp.report('availabilityReport', parts('availableKw', 10, 30));
    await vpp.report('costReport', parts('costPerKwh', 0.4, 0.8));
    expect((await vpp.inputs('pv', 'availableKw'))[1]).toBe(10);
    expect((await vpp.inputs('pv', 'costPerKwh'))[1]).toBeCloseTo(0.7, 12);
  });

  test('that have ended are stored and not rebuilt', async () => {
    const vpp = await openPv();
    server.clock.set(hour(6));
    expect(await vpp.available(0, 5, 6)).toBeNull();
    expect((await vpp.inputs('pv', 'availableKw'))[5]).toBe(0);
  });

  test('come by the thousand', async () => {
    const ders = range(0, 200).map((i) => ({ ...PV, name: `pv${i}` }));
    const vpp = await openVpp(server, smallCase({ ders }));
    const entries = ders.flatMap(({ name }) =>
      range(0, 24).map((i) => vpp.entry(name, i, i + 1, { availableKw: i })),
    );
    const report = `mutation ($vppId: ID!, $entries: [AvailabilityEntry!]!) {
      availabilityReport(vppId: $vppId, entries: $entries) { userErrors { code field } } }`;
    const send = async (entries) =>
      faults((await vpp.tenant.data(report, { vppId: vpp.vppId, entries })).availabilityReport);
    expect(await send(entries)).toEqual([]);
    expect(await send([...entries, ...entries])).toEqual(['LIMIT_EXCEEDED entries']);
    await settled(vpp.tenant);
    expect(await vpp.column('maxKw')).toEqual(range(0, 24).map((i) => 200 * i));
  });
});

test('a late report does not undo one that was issued after it', async () => {
  const vpp = await openPv();
  await vpp.available(10, 5, 7, { issuedAt: hour(-13) });
  await vpp.available(50, 4, 8, { issuedAt: hour(-14) });
  expect((await vpp.column('maxKw')).slice(3, 9)).toEqual([100, 50, 10, 10, 50, 100]);
  expect(await vpp.available(70, 5, 6, { issuedAt: hour(-13.5) })).toBeNull();

  await vpp.available(20, 5, 6, { issuedAt: hour(-11.95) });
  await vpp.available(30, 5, 6);
  expect((await vpp.column('maxKw'))[5]).toBe(30);
  const ahead = { vppId: vpp.vppId, entries: [], issuedAt: hour(-11) };
  expect(faults(await mutate(vpp.tenant, 'availabilityReport', ahead))).toEqual(['INVALID_VALUE issuedAt']);
});

test('whatever the order of their arrival, each period has the figure that was issued last', async () => {
  const vpp = await openPv({ days: [{ date: DATE, ders: { pv: { availableKw: range(70, 94) } } }] });
  const expected = range(70, 94).map((kw) => ({ kw, issued: -Infinity }));
  const report = fc.record({
    from: fc.nat(23),
    length: fc.integer({ min: 1, max: 9 }),
    issued: fc.integer({ min: -30, max: -20 }),
  });
  for (const [kw, { from, length, issued }] of fc
    .sample(report, { seed: 1, numRuns: 30, unbiased: true })
    .entries()) {
    const entries = [vpp.entry('pv', from, from + length, { availableKw: kw })];
    await mutate(vpp.tenant, 'availabilityReport', { vppId: vpp.vppId, entries, issuedAt: hour(issued) });
    for (const index of range(from, Math.min(24, from + length))) {
      if (issued >= expected[index].issued) expected[index] = { kw, issued };
    }
    expect(await vpp.inputs('pv', 'availableKw')).toEqual(expected.map(({ kw }) => kw));
  }
});

test('a report with faults names them all, and stores none of its entries', async () => {
  const vpp = await openPv();
  const entries = [
    vpp.entry('pv', 1, 2, { availableKw: 0 }),
    vpp.entry('pv', 2, 2, { availableKw: -1, availableChargeKw: 1 }),
    { ...vpp.entry('pv', 1, 2, {}), derId: 'nobody' },
  ];
  const payload = await mutate(vpp.tenant, 'availabilityReport', { vppId: vpp.vppId, entries });
  expect(faults(payload)).toEqual([
    'INVALID_VALUE entries.1.availableKw',
    'UNKNOWN_FIELD entries.1.availableChargeKw',
    'INVALID_VALUE entries.1.to',
    'UNKNOWN_DER entries.2.derId',
    'REQUIRED entries.2.availableKw',
  ]);
  expect(payload.userErrors[0].message).toBe('Entry 2, DER "pv": availableKw must be at least 0, but is -1.');
  expect(await vpp.inputs('pv', 'availableKw')).toEqual(all(100));
});

test('a burst of changes makes one job and one version', async () => {
  const vpp = await openPv();
  await server.stopWorker();
  const ids = new Set();
  for (const kw of [10, 20, 30, 40]) {
    const variables = { vppId: vpp.vppId, derId: vpp.derIds.pv, from: hour(0), to: hour(kw / 10), kw };
    ids.add((await vpp.tenant.data(operation('ReportAvailability'), variables)).availabilityReport.job.id);
  }
  expect(ids.size).toBe(1);
  expect(await vpp.column('stale')).toEqual(all(false).fill(true, 0, 4));
  await server.startWorker();
  await settled(vpp.tenant);
  expect(await vpp.strategies('version maxKw stale')).toEqual(
    all({ version: 1, maxKw: 100, stale: false }).fill({ version: 2, maxKw: 40, stale: false }, 0, 4),
  );
});

test('after concurrent writers, the strategies match the final inputs', async () => {
  const names = ['a', 'b', 'c', 'd'];
  const settings = { penaltyPerKwh: 1, recalcThreshold: 0 };
  const vpp = await openVpp(server, smallCase({ settings, ders: names.map((name) => ({ ...PV, name })) }));
  const step = fc.record({
    action: fc.constantFrom('availabilityReport', 'costReport', 'derUpdate', 'jobStart'),
    from: fc.nat(23),
    length: fc.integer({ min: 1, max: 12 }),
    value: fc.nat(80),
  });

  // Each writer has a DER of its own, so the final inputs are known however they interleave.
  const expected = await Promise.all(
    names.map(async (name, seed) => {
      const [availableKw, costPerKwh] = [all(Infinity), all(0.1)];
      let maxKw = 100;
      for (const { action, from, length, value } of fc.sample(step, { seed, numRuns: 15 })) {
        const report = (figures) => ({
          vppId: vpp.vppId,
          entries: [vpp.entry(name, from, from + length, figures)],
        });
        const args = {
          availabilityReport: () => (
            availableKw.fill(value, from, from + length),
            report({ availableKw: value })
          ),
          costReport: () => (
            costPerKwh.fill(value / 100, from, from + length),
            report({ costPerKwh: value / 100 })
          ),
          derUpdate: () => ({ id: vpp.derIds[name], input: { maxKw: (maxKw = value) } }),
          jobStart: () => ({ vppId: vpp.vppId }),
        }[action]();
        expect(faults(await mutate(vpp.tenant, action, args))).toEqual([]);
      }
      return range(0, 24).map((i) => ({
        availableKw: Math.min(maxKw, availableKw[i]),
        costPerKwh: costPerKwh[i],
      }));
    }),
  );
  await settled(vpp.tenant);
  expect(await vpp.strategies('stale maxKw derInputs { availableKw costPerKwh }')).toEqual(
    range(0, 24).map((i) => ({
      stale: false,
      maxKw: expect.closeTo(expected.reduce((kw, periods) => kw + periods[i].availableKw, 0)),
      derInputs: expected.map((periods) => periods[i]),
    })),
  );
  expect(await vpp.read('jobs(statuses: [FAILED, CANCELLED]) { totalCount }')).toEqual({
    jobs: { totalCount: 0 },
  });
});

describe('declared ranges', () => {
  const standing = async (vpp) =>
    (await vpp.strategies('period { declaredMinKw declaredMaxKw } warnings { code }'))[5];

  test('stay as first published, and warn once they cannot be delivered', async () => {
    const vpp = await openPv();
    await vpp.available(60);
    expect(await standing(vpp)).toEqual({
      period: { declaredMinKw: 0, declaredMaxKw: 100 },
      warnings: [{ code: 'DECLARED_RANGE_UNDELIVERABLE' }],
    });
    expect(await vpp.dispatch(5, 80)).toMatchObject({ status: 'SHORTFALL', deliveredKw: 60 });
  });

  test('can be set, and a bound that is left out follows the live strategy', async () => {
    const vpp = await openPv();
    await vpp.available(60);
    const declare = (...entries) =>
      mutate(vpp.tenant, 'declaredRangeSet', { vppId: vpp.vppId, entries }, 'periods { index }');
    expect(await declare({ from: hour(5), to: hour(6.5), minKw: 20 })).toEqual({
      periods: [{ index: 5 }, { index: 6 }],
      userErrors: [],
    });
    expect(await standing(vpp)).toEqual({ period: { declaredMinKw: 20, declaredMaxKw: 60 }, warnings: [] });

    const refused = await declare(
      { from: hour(0), to: hour(9), minKw: 70 },
      { from: hour(30), to: hour(31) },
    );
    expect(faults(refused)).toEqual(['MIN_ABOVE_MAX entries.0.minKw', 'INVALID_VALUE entries.1']);
    expect((await standing(vpp)).period.declaredMinKw).toBe(20);
  });
});

test('a report drops the forecasts that it covers, and cuts short those whose end it covers', async () => {
  const vpp = await openVpp(server);
  const windows = (...entries: [string, number, number, number][]) =>
    vpp.report(
      'availabilityReport',
      entries.map(([der, from, to, availableKw]) => vpp.entry(der, from, to, { availableKw })),
    );
  await windows(['pv', 0, 4, 1], ['pv', 4, 6, 2], ['pv', 6, 12, 3], ['pv', 12, 14, 4], ['gt', 4, 6, 5]);
  await windows(['pv', 2, 8, 6], ['pv', 14, 16, 7]);

  const rows = await server.sql(
    `SELECT concat(extract(hour FROM "from" AT TIME ZONE 'UTC'), '-', extract(hour FROM "to" AT TIME ZONE 'UTC'),
      ' ', "values") AS kept FROM "Forecast" WHERE "vppId" = $1 ORDER BY id`,
    [vpp.vppId],
  );
  expect(rows.map(({ kept }) => kept)).toEqual([
    '0-2 [1]',
    '6-12 [3]',
    '12-14 [4]',
    '4-6 [5]',
    '2-8 [6]',
    '14-16 [7]',
  ]);
});
