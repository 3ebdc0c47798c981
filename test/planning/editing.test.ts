import { settled } from '../support/importCase.js';
import { useTestServer } from '../support/testServer.js';
import * as f from './fixtures.js';

const { BATTERY, DATE, faults, hour, mutate, NETWORK, networkCase, openVpp, PV, range, smallCase, TURBINE } =
  f;
const server = useTestServer({
  env: { VPP_ATLAS_MAX_DERS_PER_VPP: '3', VPP_ATLAS_MAX_BUSES_PER_NETWORK: '5' },
});
beforeEach(() => server.clock.set(hour(-12)));

const all = (value) => Array(24).fill(value);
const VPP = {
  name: 'Built',
  timeZone: 'UTC',
  currency: 'EUR',
  periodMinutes: 60,
  settings: { penaltyPerKwh: 1 },
};

async function openOnNetwork() {
  const vpp = await openVpp(server, networkCase());
  return { ...vpp, networkId: (await vpp.read('network { id }')).network.id };
}

test('a VPP is built with no case file', async () => {
  const tenant = await server.createTenant();
  const { network } = await mutate(
    tenant,
    'networkCreate',
    { input: NETWORK },
    'network { id minVoltagePu }',
  );
  expect(network.minVoltagePu).toBe(0.95);
  const settings = { penaltyPerKwh: 1, networkModel: 'LINEAR' };
  const { vpp: created } = await mutate(
    tenant,
    'vppCreate',
    { input: { ...VPP, settings, networkId: network.id } },
    'vpp { id }',
  );
  const vppId = created.id;
  const { der } = await mutate(tenant, 'derCreate', { vppId, input: { ...TURBINE, bus: 'c' } }, 'der { id }');
  await mutate(tenant, 'derCreate', { vppId, input: { ...PV, bus: 'b', profile: 'sun' } });

  const vpp = f.vppOf(tenant, vppId);
  const input = {
    date: DATE,
    profiles: [{ name: 'sun', values: range(0, 24).map((index) => index / 100) }],
    ders: [{ derId: der.id, costPerKwh: [0.3] }],
    buses: [{ bus: 'c', loadKw: [10] }],
  };
  expect(await vpp.change('operatingDayCreate', { vppId, input })).toMatchObject({
    reason: 'DAY_CREATED',
    periodsTotal: 24,
  });
  expect(await vpp.column('maxKw')).toEqual(range(0, 24).map((index) => expect.closeTo(60 + index)));
  expect(
    await vpp.read(`settings { networkModel margin recalcThreshold } ders(filter: { kinds: [PV], nameContains: "P" }) { totalCount }
      operatingDay(date: "${DATE}") { derInputs(first: 1) { totalCount nodes { costPerKwh energyKwh running } }
        busLoads(buses: ["c"]) { nodes { bus { name } loadKw } } }`),
  ).toEqual({
    settings: { networkModel: 'LINEAR', margin: 0, recalcThreshold: 0.03 },
    ders: { totalCount: 1 },
    operatingDay: {
      derInputs: { totalCount: 2, nodes: [{ costPerKwh: all(0.3), energyKwh: null, running: all(false) }] },
      busLoads: { nodes: [{ bus: { name: 'c' }, loadKw: all(10) }] },
    },
  });
});

describe('networks', () => {
  test('a change recalculates every VPP that uses it, and a new name none', async () => {
    const vpp = await openOnNetwork();
    const { tenant, networkId: id } = vpp;
    const other = await f.startImport(tenant, networkCase());
    await other.change('vppUpdate', { id: other.vppId, input: { networkId: id } });

    const { jobs } = await mutate(
      tenant,
      'networkUpdate',
      { id, input: { lines: [{ name: 'bc', ratingKva: 51 }] } },
      'jobs { reason }',
    );
    expect(jobs).toEqual(Array(2).fill({ reason: 'NETWORK_CHANGED' }));
    await settled(tenant);
    for (const { column } of [vpp, other]) expect(await column('maxKw')).toEqual(all(expect.closeTo(71)));

    const renamed = await mutate(
      tenant,
      'networkUpdate',
      { id, input: { name: 'North' } },
      'jobs { id } network { name vpps { totalCount } }',
    );
    expect(renamed).toMatchObject({ jobs: [], network: { name: 'North', vpps: { totalCount: 2 } } });
    await mutate(tenant, 'networkUpdate', { id, input: { lines: [{ name: 'bc', ratingKva: null }] } });
    await settled(tenant);
    expect(await vpp.column('maxKw')).toEqual(all(100));
  });

  test.each([
    [{ lines: [{ name: 'ca', from: 'c', to: 'a', rOhm: 1, xOhm: 1 }] }, ['NETWORK_LOOP']],
    [{ deleteLines: ['bc'] }, ['NETWORK_ISLAND']],
    [{ deleteBuses: ['c'], deleteLines: ['bc'] }, ['UNKNOWN_BUS input']],
    [
      { deleteBuses: ['z'], lines: [{ name: 'bc', rOhm: -1 }] },
      ['UNKNOWN_BUS input.deleteBuses.0', 'INVALID_VALUE input.lines.0.rOhm'],
    ],
    [{ buses: [{ name: 'b' }, { name: 'b' }] }, ['DUPLICATE_NAME input.buses.1']],
    [{ baseKv: null }, ['REQUIRED input.baseKv']],
    [{ buses: ['x', 'y', 'z'].map((name) => ({ name })) }, ['LIMIT_EXCEEDED input.buses']],
  ])('%j is refused', async (input, expected) => {
    const { tenant, networkId: id, read } = await openOnNetwork();
    const before = await read('caseFile');
    expect(faults(await mutate(tenant, 'networkUpdate', { id, input }))).toEqual(
      expected.map((fault) => expect.stringContaining(fault)),
    );
    expect(await read('caseFile')).toEqual(before);
  });

  test('one is deleted only once no VPP uses it', async () => {
    const { tenant, vppId, networkId: id } = await openOnNetwork();
    expect(faults(await mutate(tenant, 'networkDelete', { id }))).toEqual(['IN_USE id']);
    await mutate(tenant, 'vppDelete', { id: vppId });
    expect(await mutate(tenant, 'networkDelete', { id }, 'deletedId')).toEqual({
      deletedId: id,
      userErrors: [],
    });
    expect(await tenant.data(`{ network(id: "${id}") { id } }`)).toEqual({ network: null });
  });
});

describe('VPPs', () => {
  test('all faults of a new one are named', async () => {
    const input = {
      ...VPP,
      name: ' ',
      timeZone: 'Mars/Base',
      periodMinutes: 7,
      settings: { networkModel: 'LINEAR', margin: 2 },
    };
    expect(faults(await mutate(await server.createTenant(), 'vppCreate', { input })).sort()).toEqual([
      'INVALID_VALUE input.name',
      'INVALID_VALUE input.periodMinutes',
      'INVALID_VALUE input.settings.margin',
      'INVALID_VALUE input.settings.networkModel',
      'REQUIRED input.settings.penaltyPerKwh',
      'UNKNOWN_TIME_ZONE input.timeZone',
    ]);
  });

  test('a margin shrinks the range, null restores it, and a name changes no strategy', async () => {
    const vpp = await openVpp(server);
    const update = (input) => vpp.change('vppUpdate', { id: vpp.vppId, input });
    expect(await update({ name: 'Renamed', settings: { margin: 0 } })).toBeNull();
    expect(await vpp.read('name')).toEqual({ name: 'Renamed' });
    expect(await update({ settings: { margin: 0.1 } })).toMatchObject({ reason: 'SETTINGS_CHANGED' });
    expect(await vpp.column('maxKw')).toEqual(all(180));
    await update({ settings: { margin: null } });
    expect(await vpp.column('maxKw')).toEqual(all(200));
  });

  test('another basis drops the ranges that were declared in the old one', async () => {
    const vpp = await openVpp(server);
    await vpp.change('vppUpdate', { id: vpp.vppId, input: { settings: { instructionBasis: 'DEVIATION' } } });
    expect(await vpp.strategies('period { declaredMinKw declaredMaxKw }')).toEqual(
      all({ period: { declaredMinKw: -100, declaredMaxKw: 100 } }),
    );
  });

  test('its calendar is fixed while it has days, and its DERs must fit a new network', async () => {
    const { tenant, vppId: id } = await openVpp(server);
    const { network } = await mutate(tenant, 'networkCreate', { input: NETWORK }, 'network { id }');
    const input = { timeZone: 'Europe/Berlin', networkId: network.id };
    expect(faults(await mutate(tenant, 'vppUpdate', { id, input }))).toEqual([
      'REQUIRED input.networkId',
      'INVALID_VALUE input.timeZone',
    ]);
  });

  test('deleting one leaves none of its rows, and deleting its tenant none at all', async () => {
    const [first, second] = [await openVpp(server, smallCase({ ders: [BATTERY] })), await openOnNetwork()];
    for (const vpp of [first, second]) await vpp.dispatch(3, 10);
    expect(faults(await mutate(first.tenant, 'vppDelete', { id: first.vppId }))).toEqual([]);
    expect(await first.read('id')).toBeNull();
    expect(faults(await mutate(first.tenant, 'vppDelete', { id: first.vppId }))).toEqual(['NOT_FOUND id']);
    expect(faults(await mutate(server.root, 'tenantDelete', { id: second.tenant.id }))).toEqual([]);
    for (const table of [
      'Vpp',
      'Der',
      'Period',
      'Strategy',
      'RegionSet',
      'StateRecord',
      'Job',
      'Dispatch',
      'Network',
    ]) {
      const ids = [first.tenant.id, second.tenant.id];
      expect(await server.sql(`SELECT FROM "${table}" WHERE "tenantId" = ANY($1)`, [ids])).toEqual([]);
    }
  });
});

describe('DERs', () => {
  test('adding, changing and removing one rebuilds the periods that have not ended', async () => {
    const vpp = await openVpp(server);
    server.clock.set(hour(20.5));
    const expected = (kw) => [...Array(20).fill(200), ...Array(4).fill(kw)];
    const job = await vpp.change('derCreate', { vppId: vpp.vppId, input: BATTERY });
    expect(job).toMatchObject({ reason: 'DER_CHANGED', periodsTotal: 4 });
    expect(await vpp.column('maxKw')).toEqual(expected(250));
    await vpp.change('derUpdate', { id: vpp.derIds.gt, input: { maxKw: 101 } });
    expect(await vpp.column('maxKw')).toEqual(expected(251));
    await vpp.change('derDelete', { id: vpp.derIds.pv });
    expect(await vpp.column('maxKw')).toEqual(expected(151));
    expect(
      await vpp.tenant.data(
        `{ gone: der(id: "${vpp.derIds.pv}") { id } der(id: "${vpp.derIds.gt}") { maxKw vpp { name } } }`,
      ),
    ).toEqual({
      gone: null,
      der: { maxKw: 101, vpp: { name: 'Small' } },
    });
  });

  test('all faults of a change are named, and none of it is stored', async () => {
    const { tenant, derIds, read } = await openVpp(server);
    const before = await read('caseFile');
    const input = { name: 'pv', minKw: 500, capacityKwh: 5, profile: 'moon', costPerKwh: 0.9 };
    expect(faults(await mutate(tenant, 'derUpdate', { id: derIds.gt, input }))).toEqual([
      'UNKNOWN_FIELD input.capacityKwh',
      'MIN_ABOVE_MAX input.minKw',
      'DUPLICATE_NAME input.name',
      'UNKNOWN_PROFILE input.profile',
    ]);
    expect(await read('caseFile')).toEqual(before);
  });

  test('writers that race can pass neither the limit nor a name', async () => {
    const { tenant, vppId } = await openVpp(server, smallCase({ ders: [TURBINE] }));
    const create = async (name) =>
      faults(await mutate(tenant, 'derCreate', { vppId, input: { ...PV, name } }));
    expect((await Promise.all(['a', 'a'].map(create))).flat()).toEqual(['DUPLICATE_NAME input.name']);
    expect((await Promise.all(['b', 'c'].map(create))).flat()).toEqual(['LIMIT_EXCEEDED']);
  });

  test('an operator may change a price, but no rating', async () => {
    const { tenant, derIds } = await openVpp(server);
    const operator = await tenant.createKey({ role: 'OPERATOR' });
    expect(
      faults(await mutate(operator, 'derUpdate', { id: derIds.gt, input: { costPerKwh: 0.3 } })),
    ).toEqual([]);
    await expect(mutate(operator, 'derUpdate', { id: derIds.gt, input: { maxKw: 1 } })).rejects.toThrow(
      'FORBIDDEN',
    );
  });
});

describe('operating days', () => {
  test('a change replaces only what it gives', async () => {
    const days = [{ date: DATE, profiles: { sun: 0.5, spare: 1 }, ders: { gt: { availableKw: 10 } } }];
    const vpp = await openVpp(server, smallCase({ ders: [TURBINE, { ...PV, profile: 'sun' }], days }));
    const update = (input) =>
      vpp.change('operatingDayUpdate', { vppId: vpp.vppId, input: { date: DATE, ...input } });

    const job = await update({
      profiles: [
        { name: 'sun', values: all(0.5).with(7, 0.2) },
        { name: 'spare', values: null },
      ],
    });
    expect(job).toMatchObject({ reason: 'AVAILABILITY_CHANGED', periodsTotal: 1 });
    expect(await vpp.column('maxKw')).toEqual(all(60).with(7, 30));
    await update({ ders: [{ derId: vpp.derIds.gt, availableKw: null }] });
    expect(await vpp.column('maxKw')).toEqual(all(150).with(7, 120));
    expect(
      (await vpp.read(`operatingDay(date: "${DATE}") { profiles { name } }`)).operatingDay.profiles,
    ).toEqual([{ name: 'sun' }]);
  });

  test("faults point into the input's lists", async () => {
    const { tenant, vppId, derIds } = await openVpp(
      server,
      smallCase({ ders: [TURBINE, { ...PV, profile: 'sun' }], days: [] }),
    );
    const input = {
      date: DATE,
      profiles: [{ name: 'load', values: [1, 2] }],
      ders: [{ derId: 'nobody' }, { derId: derIds.pv, availableKw: [-1], plannedKw: [1] }],
      buses: [{ bus: 'b', loadKw: [1] }],
    };
    expect(faults(await mutate(tenant, 'operatingDayCreate', { vppId, input })).sort()).toEqual([
      'INVALID_VALUE input.ders.1.availableKw',
      'SERIES_LENGTH input.profiles.0.values',
      'UNKNOWN_BUS input.buses.0',
      'UNKNOWN_DER input.ders.0.derId',
      'UNKNOWN_FIELD input.ders.1.plannedKw',
      'UNKNOWN_PROFILE input.profiles',
    ]);
    expect(faults(await mutate(tenant, 'operatingDayUpdate', { vppId, input }))).toEqual([
      'NOT_FOUND input.date',
    ]);
  });

  test('a day may come before any DER, and then declares no empty range', async () => {
    const vpp = await openVpp(server, smallCase({ ders: [] }));
    await vpp.change('derCreate', { vppId: vpp.vppId, input: PV });
    expect(await vpp.strategies('period { declaredMaxKw }')).toEqual(all({ period: { declaredMaxKw: 100 } }));
  });

  test('a date that its time zone skipped is refused', async () => {
    const { tenant, vppId } = await openVpp(server, smallCase({ timeZone: 'Pacific/Apia', days: [] }));
    const payload = await mutate(tenant, 'operatingDayCreate', { vppId, input: { date: '2011-12-30' } });
    expect(faults(payload)).toEqual(['INVALID_VALUE input.date']);
  });

  test('a report that was made beforehand holds over a new day', async () => {
    const vpp = await openVpp(server, smallCase({ ders: [PV], days: [] }));
    expect(await vpp.report('availabilityReport', [vpp.entry('pv', 2, 3, { availableKw: 0 })])).toBeNull();
    const args = {
      vppId: vpp.vppId,
      input: { date: DATE, ders: [{ derId: vpp.derIds.pv, availableKw: [40] }] },
    };
    await vpp.change('operatingDayCreate', args);
    expect(await vpp.column('maxKw')).toEqual(all(40).with(2, 0));
    expect(faults(await mutate(vpp.tenant, 'operatingDayCreate', args))).toEqual([
      'DUPLICATE_NAME input.date',
    ]);
  });

  test("a deleted day's plan no longer moves energy, and a day with dispatches stays", async () => {
    const days = [{ date: DATE, ders: { ess: { plannedKw: 4 } } }, { date: '2027-06-02' }];
    const vpp = await openVpp(server, smallCase({ ders: [BATTERY], days }));
    const { vppId } = vpp;
    expect(await vpp.column('maxKw', '2027-06-02')).toEqual(all(24));
    await vpp.change('operatingDayDelete', { vppId, date: DATE });
    expect(await vpp.column('maxKw', '2027-06-02')).toEqual(all(50));
    expect(await vpp.read('operatingDays { nodes { date } }')).toEqual({
      operatingDays: { nodes: [{ date: '2027-06-02' }] },
    });

    await vpp.dispatch(30, 5);
    expect(faults(await mutate(vpp.tenant, 'operatingDayDelete', { vppId, date: '2027-06-02' }))).toEqual([
      'IN_USE date',
    ]);
  });
});
