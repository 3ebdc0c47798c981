import { parse } from 'csv-parse/sync';
import { TestServer, useTestServer } from '../support/testServer.js';
import { ApiClient } from '../support/apiClient.js';
import { operation } from '../support/operations.js';
import { codesOf, DATE, ess, gt, hour, kwByName, near, pv, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(0) });
const noon = hour(12);
let tenant;

beforeEach(async () => {
  server.clock.set(hour(10));
  tenant = await server.createTenant();
});

const countOf = async (vpp) => (await vpp.read('dispatches { totalCount }')).dispatches.totalCount;
const faultsOf = ({ userErrors }) => userErrors.map(({ code, field }) => `${code} ${field.join('.')}`);

describe('recording', () => {
  test('a dispatch is kept with its setpoints and its strategy, whatever changes later', async () => {
    const vpp = await openVpp(tenant, smallCase());
    const { dispatch } = await vpp.dispatch(hour(12.5), 200);
    expect(dispatch).toMatchObject(near({ startsAt: noon, endsAt: hour(13), cost: 12.8, deliveredKwh: 200 }));
    expect(dispatch.allocation).toMatchObject({
      status: 'FULFILLED',
      stale: false,
      strategy: { version: 1 },
    });

    await vpp.change(`derDelete(id: "${vpp.derIds.gt}")`);
    await vpp.settled();
    await server.restart();
    const kept = await tenant.data(`{ dispatch(id: "${dispatch.id}") {
      vpp { name } period { index } allocation { stale costPerHour strategy { version } setpoints { der { name } kw } } } }`);
    expect(kept.dispatch).toMatchObject(
      near({
        vpp: { name: 'Small' },
        period: { index: 12 },
        allocation: { stale: false, costPerHour: 12.8, strategy: { version: 1 } },
      }),
    );
    expect(kwByName(kept.dispatch.allocation.setpoints)).toEqual(near({ pv: 100, ess: 40, gt: 60 }));
  });

  test('bad input is refused, and stores nothing', async () => {
    const vpp = await openVpp(tenant, smallCase());
    expect(faultsOf(await vpp.dispatch(hour(9.5), 100))).toEqual(['PERIOD_ENDED at']);
    expect(faultsOf(await vpp.dispatch(hour(30), 100))).toEqual(['NO_STRATEGY at']);
    expect(faultsOf(await vpp.dispatch(noon, 1e300, { key: ' ' }))).toEqual([
      'INVALID_VALUE instructionKw',
      'INVALID_VALUE idempotencyKey',
    ]);
    expect(faultsOf(await vpp.dispatch(noon, 100, { vppId: 'missing' }))).toEqual(['NOT_FOUND vppId']);
    expect(await countOf(vpp)).toBe(0);
  });

  test('with no worker, it solves a period whose recalculation is pending', async () => {
    const vpp = await openVpp(tenant, smallCase());
    await server.stopWorker();
    try {
      await vpp.setCost('gt', 0.5);
      expect(await vpp.allocation(noon, 200, 'stale costPerHour')).toEqual(
        near({ stale: true, costPerHour: 12.8 }),
      );
      const { allocation } = (await vpp.dispatch(noon, 200)).dispatch;
      expect(allocation).toMatchObject(near({ stale: false, costPerHour: 30.8, strategy: { version: 2 } }));
    } finally {
      await server.startWorker();
    }
  });
});

describe('idempotency', () => {
  test('retries that race through two servers record one dispatch', async () => {
    const vpp = await openVpp(tenant, smallCase());
    const other = new TestServer({ now: hour(10), databaseUrl: server.databaseUrl, worker: false });
    await other.start();
    const clients = [tenant, new ApiClient(other, tenant.key)];
    const variables = { vppId: vpp.vppId, at: noon, kw: 200, key: 'once' };
    const results = await Promise.all(
      Array.from({ length: 12 }, (_, i) => clients[i % 2].data(operation('Dispatch'), variables)),
    ).finally(() => other.stop());

    expect(results[0].dispatchCreate.userErrors).toEqual([]);
    expect(results).toEqual(Array(12).fill(results[0]));
    expect(await countOf(vpp)).toBe(1);
    await vpp.settled();
    const { derInputs } = await vpp.strategy(
      hour(13),
      'derInputs(filter: { kinds: [STORAGE] }) { energyKwh }',
    );
    expect(derInputs).toEqual(near([{ energyKwh: 50 }]));
  });

  test('a retry gets the first result after a change, and after the period has ended', async () => {
    const vpp = await openVpp(tenant, smallCase());
    const first = await vpp.dispatch(undefined, 200, { key: 'k' });
    await vpp.setCost('gt', 0.5);
    server.clock.set(hour(15));
    expect(await vpp.dispatch(undefined, 200, { key: 'k' })).toEqual(first);
    expect(await vpp.dispatch(hour(10.9), 200, { key: 'k' })).toEqual(first);
  });

  test('a key cannot be used with other arguments, but can by another VPP or after a refusal', async () => {
    const [vpp, sibling] = [await openVpp(tenant, smallCase()), await openVpp(tenant, smallCase())];
    expect(faultsOf(await vpp.dispatch(noon, 999, { key: 'k' }))).toEqual(['OUT_OF_RANGE instructionKw']);
    expect(faultsOf(await vpp.dispatch(noon, 200, { key: 'k' }))).toEqual([]);
    for (const [at, kw, bestEffort] of [
      [noon, 201, false],
      [hour(13), 200, false],
      [undefined, 200, false],
      [noon, 200, true],
    ]) {
      expect(faultsOf(await vpp.dispatch(at, kw, { key: 'k', bestEffort }))).toEqual([
        'IDEMPOTENCY_KEY_REUSED idempotencyKey',
      ]);
    }
    expect(faultsOf(await sibling.dispatch(noon, 100, { key: 'k' }))).toEqual([]);
    expect(await countOf(vpp)).toBe(1);
  });
});

describe('ranges', () => {
  test('inside the declared range an outage is a shortfall, and the strategy warns of it', async () => {
    const vpp = await openVpp(tenant, smallCase());
    await vpp.setAvailable('gt', noon, hour(13), 0);
    const { dispatch } = await vpp.dispatch(noon, 200);
    expect(dispatch.allocation).toMatchObject(
      near({ status: 'SHORTFALL', deliveredKw: 140, shortfallKw: 60, penaltyPerHour: 60, costPerHour: 60.8 }),
    );
    expect((await vpp.strategy(noon, 'warnings { code message }')).warnings).toEqual([
      {
        code: 'DECLARED_RANGE_UNDELIVERABLE',
        message: 'The declared range is -40 to 340 kW, but only -40 to 140 kW can be delivered.',
      },
    ]);
  });

  test('outside it a dispatch is refused with the bounds, unless best effort is asked for', async () => {
    const vpp = await openVpp(tenant, smallCase());
    await vpp.change(
      `declaredRangeSet(vppId: "${vpp.vppId}", entries: [{ from: "${noon}", to: "${hour(13)}", minKw: 0, maxKw: 300 }])`,
    );
    expect((await vpp.allocation(noon, 320, 'status')).status).toBe('OUT_OF_RANGE');
    expect(await vpp.dispatch(noon, 320)).toEqual({
      dispatch: null,
      userErrors: [
        { code: 'OUT_OF_RANGE', field: ['instructionKw'], message: expect.stringContaining('0 to 300 kW') },
      ],
    });
    const { allocation } = (await vpp.dispatch(noon, 500, { bestEffort: true })).dispatch;
    expect(allocation).toMatchObject(near({ status: 'OUT_OF_RANGE', deliveredKw: 340, shortfallKw: 160 }));
  });

  test.each([
    ['OUTPUT', 200, [-40, 340]],
    ['NET_LOAD', 300, [160, 540]],
    ['DEVIATION', 100, [-140, 240]],
  ])('an instruction is read as %s', async (instructionBasis, kw, [minKw, maxKw]) => {
    const network = {
      baseKv: 10,
      slackBus: 'a',
      slackVoltagePu: 1,
      minVoltagePu: 0.9,
      maxVoltagePu: 1.1,
      buses: [
        { name: 'a', loadKw: 0, loadKvar: 0 },
        { name: 'b', loadKw: 500, loadKvar: 0 },
      ],
      lines: [{ name: 'a-b', from: 'a', to: 'b', rOhm: 0.1, xOhm: 0.1 }],
    };
    const ders = [pv, ess, gt].map((der) => ({ ...der, bus: 'b' }));
    const vpp = await openVpp(tenant, smallCase({ network, ders, settings: { instructionBasis } }));
    expect(await vpp.strategy(noon, 'minKw maxKw')).toEqual(near({ minKw, maxKw }));
    const { allocation } = (await vpp.dispatch(noon, kw)).dispatch;
    expect(allocation).toMatchObject(
      near({ status: 'FULFILLED', deliveredKw: 200, achievedKw: kw, costPerHour: 12.8 }),
    );
  });
});

describe('state', () => {
  test('a turbine pays for one start, however long that dispatch holds, and again after a stop', async () => {
    const vpp = await openVpp(tenant, smallCase({ ders: [{ ...gt, minKw: 50, startCost: 6 }] }));
    for (const [at, kw] of [
      [10, 100],
      [10.5, 150],
      [11, 100],
      [12, 0],
      [13, 100],
    ]) {
      server.clock.set(hour(at));
      await vpp.dispatch(undefined, kw);
    }
    const { nodes } = (await vpp.read('dispatches { nodes { cost } }')).dispatches;
    expect(nodes.map(({ cost }) => cost)).toEqual(near([6 + 10, 15, 20, 0, 6 + 20]));
  });

  test('storage moves by what was dispatched and for how long, until a reading overrides it', async () => {
    const vpp = await openVpp(tenant, smallCase({ ders: [ess] }));
    const energyAt = async (at) => {
      await vpp.settled();
      return (await vpp.strategy(hour(at), 'derInputs { energyKwh }')).derInputs[0].energyKwh;
    };
    server.clock.set(hour(10.25));
    await vpp.dispatch(undefined, 40);
    server.clock.set(hour(10.75));
    await vpp.dispatch(undefined, -20);
    expect(await energyAt(11)).toBeCloseTo(100 - (40 * 0.5) / 0.8 + 20 * 0.25 * 0.9, 6);

    server.clock.set(hour(11));
    await vpp.change(
      `readingReport(vppId: "${vpp.vppId}", entries: [{ derId: "${vpp.derIds.ess}", energyKwh: 10 }])`,
    );
    expect((await vpp.dispatch(undefined, 40)).dispatch.allocation).toMatchObject(
      near({ status: 'SHORTFALL', deliveredKw: 8 }),
    );
    expect(await energyAt(12)).toBeCloseTo(0, 6);
  });

  test.each([
    ['in order', [10, 11, 12, 13, 14, 15]],
    ['backwards', [15, 14, 13, 12, 11, 10]],
    ['out of order', [13, 10, 15, 11, 14, 12]],
  ])('discharging %s never draws more than the battery holds', async (_, hours) => {
    const vpp = await openVpp(tenant, smallCase({ ders: [ess] }));
    for (const at of hours) await vpp.dispatch(hour(at), 30);
    const { dispatchTotalsByDay } = await vpp.read('dispatchTotalsByDay { dispatchCount deliveredKwh }');
    expect(dispatchTotalsByDay).toEqual(near([{ dispatchCount: 6, deliveredKwh: 100 * 0.8 }]));
  });

  test('nor does it when the instructions come all at once', async () => {
    const vpp = await openVpp(tenant, smallCase({ ders: [ess] }));
    const results = await Promise.all([10, 11, 12, 13, 14, 15].map((at) => vpp.dispatch(hour(at), 30)));
    expect(results.reduce((kwh, { dispatch }) => kwh + dispatch.deliveredKwh, 0)).toBeCloseTo(80, 6);
  });
});

describe('history', () => {
  const METER = `mutation ($id: ID!, $kw: Float, $entries: [MeteredPowerEntry!]! = []) {
    meteredPowerReport(dispatchId: $id, meteredKw: $kw, entries: $entries) {
      dispatch { instructionKw meteredKw allocation { deliveredKw } meterReadings { der { name } setpointKw meteredKw } }
      userErrors { code field }
    }
  }`;
  const meter = async (variables) => (await tenant.data(METER, variables)).meteredPowerReport;

  /** 200 kW for half an hour, 60 kW for the rest of it, and 400 kW at best effort on the next day. */
  async function withHistory() {
    const vpp = await openVpp(tenant, smallCase({ days: [{ date: DATE }, { date: '2027-06-02' }] }));
    const ids = [(await vpp.dispatch(undefined, 200, { key: '=first' })).dispatch.id];
    server.clock.set(hour(10.5));
    ids.push((await vpp.dispatch(undefined, 60)).dispatch.id);
    await vpp.change(`derUpdate(id: "${vpp.derIds.gt}", input: { name: "turbine" })`);
    await vpp.setCost('gt', 0.1);
    ids.push((await vpp.dispatch(hour(25), 400, { bestEffort: true })).dispatch.id);
    return { vpp, ids };
  }

  test('it is filtered by time, and its pages do not slip as it grows', async () => {
    const { vpp, ids } = await withHistory();
    const list = async (args) =>
      (await vpp.read(`dispatches(${args}) { totalCount nodes { id } pageInfo { hasNextPage endCursor } }`))
        .dispatches;
    const idsOf = ({ nodes }) => nodes.map(({ id }) => id);
    expect(idsOf(await list(`from: "${hour(10.5)}", to: "${hour(25)}"`))).toEqual([ids[1]]);
    expect(
      idsOf((await vpp.read('repository { dispatches { nodes { id } } }')).repository.dispatches),
    ).toEqual(ids.slice(0, 2));
    expect(idsOf(await list(`after: "${(await list('first: 1')).pageInfo.endCursor}"`))).toEqual(
      ids.slice(1),
    );

    const latest = await list('reverse: true, first: 2');
    expect([idsOf(latest), latest.totalCount, latest.pageInfo.hasNextPage]).toEqual([
      [ids[2], ids[1]],
      3,
      true,
    ]);
    await vpp.dispatch(hour(26), 100);
    const rest = await list(`reverse: true, after: "${latest.pageInfo.endCursor}"`);
    expect([idsOf(rest), rest.pageInfo.hasNextPage]).toEqual([[ids[0]], false]);
    expect(codesOf(await vpp.request('dispatches(after: "nonsense") { totalCount }'))).toEqual([
      'INVALID_VALUE',
    ]);
  });

  test('it is totalled by day and by DER, with metered power apart', async () => {
    const { vpp, ids } = await withHistory();
    await meter({ id: ids[0], kw: 190, entries: [{ derId: vpp.derIds.ess, meteredKw: 36 }] });
    const { dispatchTotalsByDay, dispatchTotalsByDer, later } = await vpp.read(`
      dispatchTotalsByDay { date dispatchCount instructedKwh deliveredKwh shortfallKwh meteredKwh penalty cost }
      dispatchTotalsByDer { nodes { der { name } deliveredKwh chargedKwh meteredKwh cost } }
      later: dispatchTotalsByDer(from: "${hour(24)}", filter: { kinds: [GAS_TURBINE] }) { totalCount nodes { deliveredKwh } }`);
    expect(dispatchTotalsByDay.map(Object.values)).toEqual(
      near([
        [DATE, 2, 130, 130, 0, 95, 0, 6.4 + 0.4],
        ['2027-06-02', 1, 400, 340, 60, null, 60, 60 + 0.8 + 20],
      ]),
    );
    expect(dispatchTotalsByDer.nodes.map(({ der, ...sums }) => [der.name, ...Object.values(sums)])).toEqual(
      near([
        ['ess', 40, 20, 18, 1.6],
        ['pv', 200, 0, null, 0],
        ['turbine', 230, 0, null, 6 + 20],
      ]),
    );
    expect(later).toEqual(near({ totalCount: 1, nodes: [{ deliveredKwh: 200 }] }));
  });

  test("DERs' readings can be corrected, and add up once all are there", async () => {
    const vpp = await openVpp(tenant, smallCase());
    const { id } = (await vpp.dispatch(undefined, 200)).dispatch;
    const entries = (readings) =>
      Object.entries(readings).map(([name, meteredKw]) => ({ derId: vpp.derIds[name] ?? name, meteredKw }));
    expect((await meter({ id, entries: entries({ gt: 1, pv: 90 }) })).dispatch.meteredKw).toBeNull();
    expect((await meter({ id, entries: entries({ gt: 55, ess: 40 }) })).dispatch).toEqual(
      near({
        instructionKw: 200,
        meteredKw: 185,
        allocation: { deliveredKw: 200 },
        meterReadings: [
          ['pv', 100, 90],
          ['ess', 40, 40],
          ['gt', 60, 55],
        ].map(([name, setpointKw, meteredKw]) => ({ der: { name }, setpointKw, meteredKw })),
      }),
    );

    const faulty = [...entries({ missing: 1, gt: 1e300 }), ...entries({ gt: 2 })];
    expect(faultsOf(await meter({ id, kw: 7, entries: faulty }))).toEqual([
      'UNKNOWN_DER entries.0.derId',
      'INVALID_VALUE entries.1.meteredKw',
      'INVALID_VALUE entries.2.derId',
    ]);
    expect(faultsOf(await meter({ id }))).toEqual(['REQUIRED meteredKw']);
    expect(faultsOf(await meter({ id: 'missing', kw: 1 }))).toEqual(['NOT_FOUND dispatchId']);
    expect((await vpp.read('dispatches { nodes { meteredKw } }')).dispatches.nodes).toEqual([
      { meteredKw: 185 },
    ]);
  });

  test('it exports as CSV', async () => {
    const { vpp, ids } = await withHistory();
    await meter({ id: ids[1], entries: [{ derId: vpp.derIds.ess, meteredKw: -39 }] });
    const { dispatchesCsv, dispatchSetpointsCsv } = await vpp.read(
      `dispatchesCsv dispatchSetpointsCsv(to: "${hour(24)}", filter: { kinds: [STORAGE] })`,
    );
    const rows = (csv) => parse(csv, { columns: true, cast: true });
    expect(rows(dispatchesCsv)).toMatchObject(
      near([
        {
          id: ids[0],
          idempotencyKey: "'=first",
          startsAt: hour(10),
          endsAt: hour(10.5),
          deliveredKwh: 100,
          cost: 6.4,
          strategyVersion: 1,
        },
        { instructionKw: 60 },
        { status: 'OUT_OF_RANGE', shortfallKw: 60 },
      ]),
    );
    expect(rows(dispatchSetpointsCsv)).toMatchObject(
      near([
        { der: 'ess', setpointKw: 40, meteredKw: '' },
        { dispatchId: ids[1], setpointKw: -40, meteredKw: -39 },
      ]),
    );
  });

  test('a nested query takes no more statements for more rows', async () => {
    const query = `{ vpps { nodes {
      dispatches { nodes { vpp { name } meterReadings { meteredKw } allocation { region { index } setpoints { kw } } } }
      dispatchTotalsByDay { cost } dispatchTotalsByDer { nodes { cost } } dispatchSetpointsCsv
      repositories { nodes { dispatches { totalCount } periods { strategyVersions { version } strategy { regions { totalCount } } } } }
    } } }`;
    const coldCount = async (vppCount) => {
      server.clock.set(hour(10));
      tenant = await server.createTenant();
      for (let i = 0; i < vppCount; i++) await (await withHistory()).vpp.settled();
      await server.stopWorker();
      await server.restart();
      await tenant.data('{ eventCursor }');
      return server.countStatements(() => tenant.data(query));
    };
    const few = await coldCount(1);
    expect(few).toBeGreaterThan(0);
    expect(await coldCount(4)).toBeLessThanOrEqual(few);
  });
});
