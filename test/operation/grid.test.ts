import { useTestServer } from '../support/testServer.js';
import { codesOf, gt, hour, ieee33, near, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(0) });
const noon = hour(12);
let tenant;

beforeAll(async () => {
  tenant = await server.createTenant();
});

/** A load and a turbine behind one resistive line. At 10 kV, v² falls by 2e-5 · r for each kW. */
function twoBuses({ loadKw, rOhm = 10, ratingKva = undefined, networkModel = 'LINEAR', der = gt }) {
  return smallCase({
    settings: { networkModel },
    ders: [{ ...der, bus: 'far' }],
    network: {
      baseKv: 10,
      slackBus: 'head',
      slackVoltagePu: 1,
      minVoltagePu: 0.95,
      maxVoltagePu: 1.05,
      buses: [
        { name: 'head', loadKw: 0, loadKvar: 0 },
        { name: 'far', loadKw, loadKvar: 0 },
      ],
      lines: [{ name: 'main', from: 'head', to: 'far', rOhm, xOhm: 0, ratingKva }],
    },
  });
}

test("an allocation's power flows match their closed forms", async () => {
  const vpp = await openVpp(tenant, twoBuses({ loadKw: 400, ratingKva: 500 }));
  const fields = 'model lossKw headKw minVoltagePu lines { from to flowKw loading } violations { name }';
  const { linear, ac } = await vpp.allocation(
    noon,
    100,
    `linear: powerFlow(model: LINEAR) { ${fields} } ac: powerFlow { ${fields} }`,
  );
  const flow = (model, headKw, minVoltagePu) =>
    near({
      model,
      lossKw: headKw - 300,
      headKw,
      minVoltagePu,
      violations: [],
      lines: [{ from: 'head', to: 'far', flowKw: headKw, loading: headKw / 500 }],
    });
  expect(linear).toEqual(flow('LINEAR', 300, Math.sqrt(1 - 0.06)));
  // v (1 - v) = r P / V².
  const voltagePu = (1 + Math.sqrt(1 - 4 * 0.03)) / 2;
  expect(ac).toEqual(flow('AC', 300 / voltagePu, voltagePu));
});

test('a power flow with no solution says so', async () => {
  const vpp = await openVpp(tenant, twoBuses({ loadKw: 4000, networkModel: 'NONE' }));
  const response = await vpp.request('allocation(instructionKw: 0) { status powerFlow { lossKw } }');
  expect(codesOf(response)).toEqual(['POWER_FLOW_DIVERGED']);
  expect(response.data.vpp.allocation).toEqual({ status: 'FULFILLED', powerFlow: null });
});

test('a rating that ends the range is named, and a what-if shows what ignoring it would break', async () => {
  const vpp = await openVpp(tenant, twoBuses({ loadKw: 0, rOhm: 1, ratingKva: 120 }));
  const { whatIf } = await vpp.read(`whatIf(input: { networkModel: NONE }) {
    live { maxKw region(instructionKw: 200) { bindingLimits { kind name description } } }
    strategy { maxKw allocation(instructionKw: 200) { powerFlow(model: LINEAR) { violations { description limit value } } } }
  }`);
  expect(whatIf).toEqual(
    near({
      live: {
        maxKw: 120,
        region: {
          bindingLimits: [{ kind: 'LINE_RATING', name: 'main', description: 'rating of line main' }],
        },
      },
      strategy: {
        maxKw: 200,
        allocation: {
          powerFlow: { violations: [{ description: 'rating of line main', limit: 120, value: 200 }] },
        },
      },
    }),
  );
});

test('limits that the baseline breaks are flagged on the strategy, a look-up and a dispatch', async () => {
  const vpp = await openVpp(tenant, twoBuses({ loadKw: 1000 }));
  const relaxed = 'relaxedLimits { kind name limit value }';
  const relaxedLimits = near([{ kind: 'MIN_VOLTAGE', name: 'far', limit: 0.95, value: Math.sqrt(0.8) }]);
  expect(
    await vpp.strategy(noon, `${relaxed} warnings { code } allocation(instructionKw: 50) { ${relaxed} }`),
  ).toEqual({
    relaxedLimits,
    warnings: [{ code: 'LIMITS_RELAXED' }],
    allocation: { relaxedLimits },
  });
  await vpp.dispatch(noon, 50);
  expect((await vpp.read(`dispatches { nodes { allocation { ${relaxed} } } }`)).dispatches.nodes).toEqual([
    { allocation: { relaxedLimits } },
  ]);
});

test('a network is AC-safe by default, and the strategy says how that was verified', async () => {
  const vpp = await openVpp(tenant, { ...ieee33(), settings: { penaltyPerKwh: 0.43 } });
  const at = '2027-06-01T12:00:00+08:00';
  const { verification, minKw, maxKw } = await vpp.strategy(
    at,
    'minKw maxKw verification { networkModel solver acPowerFlows }',
  );
  expect(verification).toMatchObject({ networkModel: 'AC_SAFE', solver: 'STRUCTURED_SIMPLEX' });
  expect(verification.acPowerFlows).toBeGreaterThan(0);

  const instructionsKw = Array.from({ length: 21 }, (_, i) => minKw + ((maxKw - minKw) * i) / 20);
  const { allocations } = await vpp.strategy(
    at,
    `allocations(instructionsKw: [${instructionsKw}]) { powerFlow { minVoltagePu maxVoltagePu lines { loading } } }`,
  );
  for (const { powerFlow } of allocations) {
    expect(powerFlow.minVoltagePu).toBeGreaterThan(0.95 - 1e-4);
    expect(powerFlow.maxVoltagePu).toBeLessThan(1.05 + 1e-4);
    expect(Math.max(...powerFlow.lines.map(({ loading }) => loading))).toBeLessThan(1.001);
  }
});

test('each region says which turbines run', async () => {
  const ders = [
    { ...gt, name: 'small', maxKw: 100, costPerKwh: 0.3 },
    { ...gt, name: 'large', costPerKwh: 0.1, noLoadCostPerHour: 10 },
  ];
  const vpp = await openVpp(tenant, smallCase({ ders }));
  const { regions, optimalityGapPerHour } = await vpp.strategy(
    noon,
    'optimalityGapPerHour regions { nodes { toKw runningTurbines { name } } }',
  );
  expect(optimalityGapPerHour).toBe(0);
  // The large one pays for itself from 10 / (0.3 - 0.1) kW.
  expect(
    regions.nodes.map(({ toKw, runningTurbines }) => [toKw, ...runningTurbines.map(({ name }) => name)]),
  ).toEqual(near([[0], [50, 'small'], [200, 'large'], [300, 'small', 'large'], [null, 'small', 'large']]));
});

test('a compressed strategy reports its cost error', async () => {
  const ders = Array.from({ length: 30 }, (_, i) => ({ ...gt, name: `gt${i}`, costPerKwh: 0.2 + i / 1000 }));
  const exact = await openVpp(tenant, smallCase({ ders }));
  const merged = await openVpp(tenant, smallCase({ ders, settings: { compressionTolerance: 0.01 } }));
  const fields = `regionCount compression { tolerance exactRegionCount worstCostErrorPerHour }
    allocations(instructionsKw: [${ders.map((_, i) => 200 * i)}]) { costPerHour }`;
  const [a, b] = [await exact.strategy(noon, fields), await merged.strategy(noon, fields)];
  const worstCostErrorPerHour = Math.max(
    ...b.allocations.map(({ costPerHour }, i) => costPerHour - a.allocations[i].costPerHour),
  );
  expect(a.compression).toBeNull();
  expect(b.regionCount).toBeLessThan(a.regionCount);
  expect(b.compression).toEqual(
    near({ tolerance: 0.01, exactRegionCount: a.regionCount, worstCostErrorPerHour }),
  );
});
