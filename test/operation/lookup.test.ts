import { parse } from 'csv-parse/sync';
import { allocate, evaluateCurve } from '../../src/index.js';
import { readRepository } from '../../src/formats/repositoryFile.js';
import { useTestServer } from '../support/testServer.js';
import { codesOf, DATE, ess, gt, hour, kwByName, near, pv, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(10.5) });
const noon = hour(12);
let tenant, vpp;

beforeAll(async () => {
  tenant = await server.createTenant();
  vpp = await openVpp(
    tenant,
    smallCase({ days: [{ date: DATE }, { date: '2027-06-02', ders: { pv: { availableKw: 10 } } }] }),
  );
});

describe('repositories', () => {
  test("today's has every period with its adjustable range", async () => {
    const { repository, currentStrategy } = await vpp.read(`
      repository { date stale vpp { name } periods { index strategy { minKw maxKw baselineKw } } strategies { version } }
      currentStrategy { period { index } }`);
    expect(repository).toEqual({
      date: DATE,
      stale: false,
      vpp: { name: 'Small' },
      periods: Array.from({ length: 24 }, (_, index) =>
        near({ index, strategy: { minKw: -40, maxKw: 340, baselineKw: 100 } }),
      ),
      strategies: Array(24).fill({ version: 1 }),
    });
    expect(currentStrategy.period.index).toBe(10);
  });

  test('they are paged and filtered by date', async () => {
    const { a, b, none } = await vpp.read(`
      a: repositories(first: 1) { totalCount nodes { date } pageInfo { hasNextPage endCursor } }
      b: repositories(from: "2027-06-02") { nodes { strategies { maxKw } } }
      none: repository(date: "2027-06-03") { date }`);
    expect(a).toMatchObject({ totalCount: 2, nodes: [{ date: DATE }], pageInfo: { hasNextPage: true } });
    expect(b.nodes.map(({ strategies }) => strategies[0].maxKw)).toEqual(near([250]));
    expect(none).toBeNull();
    const { repositories } = await vpp.read(
      `repositories(after: "${a.pageInfo.endCursor}") { nodes { date } }`,
    );
    expect(repositories.nodes).toEqual([{ date: '2027-06-02' }]);
  });

  test.each([
    ['2027-03-28', 92, '2027-03-28T03:00:00+02:00', 8],
    ['2027-10-31', 100, '2027-10-31T02:00:00+01:00', 12],
  ])('%s in Berlin has %i quarter-hours', async (date, count, at, index) => {
    const berlin = await openVpp(
      tenant,
      smallCase({ timeZone: 'Europe/Berlin', periodMinutes: 15, days: [{ date }] }),
    );
    expect(
      (await berlin.read(`repository(date: "${date}") { strategies { id } }`)).repository.strategies,
    ).toHaveLength(count);
    expect(await berlin.strategy(at, 'period { index }')).toEqual({ period: { index } });
  });
});

describe('regions', () => {
  test('they cover every instruction, and are paged and filtered', async () => {
    const { all, page, part, regionCount } = await vpp.strategy(
      noon,
      `
      regionCount
      all: regions { nodes { fromKw toKw marginalCostPerKwh } }
      page: regions(first: 4) { pageInfo { hasNextPage endCursor } }
      part: regions(fromKw: 70, toKw: 120) { totalCount nodes { index } }`,
    );
    const bounds = [null, -40, 60, 100, 140, 340, null];
    expect(regionCount).toBe(6);
    expect(all.nodes).toEqual(
      [-1, -0.05, -0.02, 0.02, 0.2, 1].map((marginalCostPerKwh, i) =>
        near({ fromKw: bounds[i], toKw: bounds[i + 1], marginalCostPerKwh }),
      ),
    );
    expect(part).toEqual({ totalCount: 2, nodes: [{ index: 2 }, { index: 3 }] });
    const rest = await vpp.strategy(
      noon,
      `regions(after: "${page.pageInfo.endCursor}") { nodes { index } pageInfo { hasNextPage } }`,
    );
    expect(rest.regions).toEqual({ nodes: [{ index: 4 }, { index: 5 }], pageInfo: { hasNextPage: false } });
  });

  test('the one at an instruction says who follows it', async () => {
    const { region } = await vpp.strategy(
      noon,
      `region(instructionKw: 200) {
      index runningTurbines { name } setpoints(movingOnly: true) { der { name } slope interceptKw } }`,
    );
    expect(region).toEqual(
      near({
        index: 4,
        runningTurbines: [{ name: 'gt' }],
        setpoints: [{ der: { name: 'gt' }, slope: 1, interceptKw: -140 }],
      }),
    );
  });
});

describe('allocations', () => {
  test('the costs of the DERs add up', async () => {
    const allocation = await vpp.allocation(
      noon,
      200,
      `status costPerHour cost marginalCostPerKwh region { index }
      setpoints { kw baselineKw costPerHour } setpointsByKind { kind derCount kw costPerHour } powerFlow { lossKw }`,
    );
    expect(allocation).toEqual(
      near({
        status: 'FULFILLED',
        costPerHour: 12.8,
        cost: 12.8,
        marginalCostPerKwh: 0.2,
        region: { index: 4 },
        powerFlow: null,
        setpoints: [
          { kw: 100, baselineKw: 100, costPerHour: 0 },
          { kw: 40, baselineKw: 0, costPerHour: 0.8 },
          { kw: 60, baselineKw: 0, costPerHour: 12 },
        ],
        setpointsByKind: [
          { kind: 'GAS_TURBINE', derCount: 1, kw: 60, costPerHour: 12 },
          { kind: 'PV', derCount: 1, kw: 100, costPerHour: 0 },
          { kind: 'STORAGE', derCount: 1, kw: 40, costPerHour: 0.8 },
        ],
      }),
    );
  });

  test('outside the declared range it shows the nearest', async () => {
    expect(
      await vpp.allocation(noon, 400, 'status deliveredKw shortfallKw penaltyPerHour costPerHour'),
    ).toEqual(
      near({
        status: 'OUT_OF_RANGE',
        deliveredKw: 340,
        shortfallKw: 60,
        penaltyPerHour: 60,
        costPerHour: 100.8,
      }),
    );
  });

  test('setpoints are filtered and paged', async () => {
    const allocation = await vpp.allocation(
      noon,
      200,
      `
      kinds: setpoints(filter: { kinds: [PV, GAS_TURBINE] }, offset: 1) { der { name } kw }
      ids: setpoints(filter: { derIds: ["${vpp.derIds.ess}"] }) { der { name } kw }
      first: setpoints(first: 1) { der { name } kw }
      setpointCount(filter: { nameContains: "SS" })`,
    );
    expect([allocation.kinds, allocation.ids, allocation.first].map(kwByName)).toEqual(
      near([{ gt: 60 }, { ess: 40 }, { pv: 100 }]),
    );
    expect(allocation.setpointCount).toBe(1);
  });

  test('among many, one that has no strategy fails alone', async () => {
    const response = await vpp.request(`allocations(requests: [
      { instructionKw: 300 }, { at: "${hour(50)}", instructionKw: 0 }, { at: "${hour(30)}", instructionKw: 300 }
    ]) { deliveredKw }`);
    expect(response.data.vpp.allocations).toEqual(near([{ deliveredKw: 300 }, null, { deliveredKw: 250 }]));
    expect(response.errors).toMatchObject([
      {
        path: ['vpp', 'allocations', 1],
        message:
          'VPP "Small" has no strategy at 2027-06-03T02:00:00.000Z: it has no operating day 2027-06-03',
        extensions: { code: 'NO_STRATEGY' },
      },
    ]);
  });

  test.each([
    ['allocation(instructionKw: 1e300) { cost }', 'INVALID_VALUE'],
    ['allocation(instructionKw: 1e999) { cost }', 'INVALID_VALUE'],
    ['allocation(instructionKw: 1) { setpoints(first: -1) { kw } }', 'INVALID_VALUE'],
    ['strategy { regions(after: "nonsense") { totalCount } }', 'INVALID_VALUE'],
    ['strategy { regions(toKw: 1e999) { totalCount } }', 'INVALID_VALUE'],
    ['strategy { costCurve(maxSegments: 0) { toKw } }', 'INVALID_VALUE'],
    ['strategy { costCurve(fromKw: 5, toKw: 4) { toKw } }', 'MIN_ABOVE_MAX'],
    ['strategy(at: "2020-01-01T00:00:00Z") { id }', 'NO_STRATEGY'],
  ])('%s is refused', async (fields, code) => {
    expect(codesOf(await vpp.request(fields))).toEqual([code]);
  });
});

describe('curves', () => {
  test('the cost curve has a segment for each region, or fewer whose ends lie on it', async () => {
    const { exact, coarse } = await vpp.strategy(
      noon,
      `
      exact: costCurve { toKw toCostPerHour } coarse: costCurve(maxSegments: 2) { fromKw fromCostPerHour toKw toCostPerHour }`,
    );
    expect(exact.map(Object.values)).toEqual(
      near([
        [60, 0.8],
        [100, 0],
        [140, 0.8],
        [340, 40.8],
      ]),
    );
    expect(coarse.map(Object.values)).toEqual(near([[-40, 5.8, 340, 40.8]]));
  });

  test('setpoints stack up to the instruction', async () => {
    const { setpointStack } = await vpp.strategy(
      noon,
      'setpointStack(groupBy: DER) { instructionsKw groups { der { name } setpointsKw } }',
    );
    expect(setpointStack).toEqual(
      near({
        instructionsKw: [-40, 60, 100, 140, 340],
        groups: [
          { der: { name: 'pv' }, setpointsKw: [0, 100, 100, 100, 100] },
          { der: { name: 'ess' }, setpointsKw: [-40, -40, 0, 40, 40] },
          { der: { name: 'gt' }, setpointsKw: [0, 0, 0, 0, 200] },
        ],
      }),
    );
  });

  test("a DER's curve, and the exported repository, agree with the allocations across a turbine's start", async () => {
    const switching = await openVpp(
      tenant,
      smallCase({ ders: [pv, ess, { ...gt, minKw: 50, startCost: 3 }] }),
    );
    const instructionsKw = Array.from({ length: 60 }, (_, i) => -70.5 + 7.5 * i);
    const { allocations } = await switching.strategy(
      noon,
      `allocations(instructionsKw: [${instructionsKw}]) { costPerHour setpoints { kw } }`,
    );

    for (const [der, id] of Object.values(switching.derIds).entries()) {
      const { derCurves } = (
        await switching.read(
          `repository { derCurves(derId: "${id}") { points { instructionKw setpointKw } } }`,
        )
      ).repository;
      expect(derCurves).toHaveLength(24);
      const followed = instructionsKw.map((kw) => evaluateCurve(derCurves[12].points, kw));
      expect(followed).toEqual(near(allocations.map(({ setpoints }) => setpoints[der].kw)));
    }
    expect(await switching.strategy(noon, 'derCurve(derId: "missing") { csv }')).toEqual({ derCurve: null });

    const { json } = (await switching.read(`repository { json(from: "${noon}", to: "${hour(14)}") }`))
      .repository;
    const { periods } = readRepository(json);
    expect(periods.map(({ index }) => index)).toEqual([12, 13]);
    const offline = instructionsKw.map((kw) => allocate(periods[0].strategy, kw));
    expect(
      offline.map(({ costPerHour, setpointsKw }) => ({
        costPerHour,
        setpoints: setpointsKw.map((kw) => ({ kw })),
      })),
    ).toEqual(allocations);
  });

  test('exports are CSV in which a name stays text', async () => {
    const named = await openVpp(tenant, smallCase({ ders: [{ ...gt, name: '=SUM(A1)' }] }));
    const derId = named.derIds['=SUM(A1)'];
    const { offerCurveCsv, allocationsCsv, derCurve } = await named.strategy(
      noon,
      `offerCurveCsv allocationsCsv(instructionsKw: [50]) derCurve(derId: "${derId}") { csv }`,
    );
    expect(offerCurveCsv).toBe(`start,fromKw,toKw,quantityKw,pricePerKwh\n${noon},0,200,200,0.2\n`);
    expect(parse(allocationsCsv)[1]).toEqual([noon, '50', 'FULFILLED', '50', '10', "'=SUM(A1)", '50']);
    expect(derCurve.csv).toBe(
      `start,der,instructionKw,setpointKw\n${noon},'=SUM(A1),0,0\n${noon},'=SUM(A1),200,200\n`,
    );
    const { derCurvesCsv } = (await named.read(`repository { derCurvesCsv(derId: "${derId}") }`)).repository;
    expect(parse(derCurvesCsv)).toHaveLength(1 + 24 * 2);
  });
});

describe('analysis', () => {
  test('an offer curve has a step for each price', async () => {
    const { offerCurve } = await vpp.strategy(noon, 'offerCurve { quantityKw pricePerKwh }');
    expect(offerCurve.map(Object.values)).toEqual(
      near([
        [100, -0.05],
        [40, -0.02],
        [40, 0.02],
        [200, 0.2],
      ]),
    );
  });

  test('a what-if stands beside the live strategy, and stores nothing', async () => {
    const counts = () =>
      server.sql(
        `SELECT (SELECT count(*) FROM "Strategy") s, (SELECT count(*) FROM "RegionSet") r, (SELECT count(*) FROM "Event") e`,
      );
    const before = await counts();
    const side = 'version maxKw allocation(instructionKw: 200) { costPerHour }';
    const { whatIf } = await vpp.read(`whatIf(at: "${noon}", input: {
      ders: [{ kind: GAS_TURBINE, costPerKwh: 0.3 }, { derId: "${vpp.derIds.pv}", availableKw: 70 }]
    }) { live { ${side} } strategy { ${side} } difference { minKwChange maxKwChange changedDerCount } }`);
    expect(whatIf).toEqual(
      near({
        live: { version: 1, maxKw: 340, allocation: { costPerHour: 12.8 } },
        strategy: { version: 0, maxKw: 310, allocation: { costPerHour: 0.8 + 90 * 0.3 } },
        difference: { minKwChange: 0, maxKwChange: -30, changedDerCount: 3 },
      }),
    );
    expect(await counts()).toEqual(before);
    expect((await vpp.allocation(noon, 200, 'costPerHour')).costPerHour).toBeCloseTo(12.8);
  });

  test('a what-if names all its faults at once', async () => {
    const { errors } = await vpp.request(`whatIf(input: { networkModel: LINEAR, ders: [
      { costPerKwh: 1 }, { derId: "missing" }, { kind: STORAGE, costPerKwh: -1 }, { kind: PV, availableChargeKw: 1 }
    ] }) { live { id } }`);
    expect(errors[0].extensions.issues.map(({ code, field }) => `${code} ${field.join('.')}`)).toEqual([
      'INVALID_VALUE input.ders.0.derId',
      'UNKNOWN_DER input.ders.1.derId',
      'INVALID_VALUE input.ders.2.costPerKwh',
      'INVALID_VALUE input.ders.3.availableChargeKw',
      'INVALID_VALUE input.networkModel',
    ]);
  });

  test('two versions are compared, also where a DER was renamed', async () => {
    const changing = await openVpp(tenant, smallCase());
    await changing.change(`derUpdate(id: "${changing.derIds.gt}", input: { name: "turbine", maxKw: 150 })`);
    await changing.settled();
    const { live, old, missing } = await changing.read(`
      live: strategy(at: "${noon}") {
        period { strategyVersions { version } }
        difference { maxKwChange largestCostChange { costPerHourChange } ders { der { name } largestChangeKw } }
      }
      old: strategy(at: "${noon}", version: 1) { stale maxKw difference { maxKwChange } }
      missing: strategy(at: "${noon}", version: 9) { id }`);
    expect(live).toEqual(
      near({
        period: { strategyVersions: [{ version: 2 }, { version: 1 }] },
        difference: {
          maxKwChange: -50,
          largestCostChange: { costPerHourChange: 50 * 0.8 },
          ders: [{ der: { name: 'turbine' }, largestChangeKw: -50 }],
        },
      }),
    );
    expect([old, missing]).toEqual(near([{ stale: true, maxKw: 340, difference: null }, null]));
  });
});
