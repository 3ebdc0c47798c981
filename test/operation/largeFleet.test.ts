import { generateCase } from '../support/generateCase.js';
import { useTestServer } from '../support/testServer.js';
import { codesOf, DATE, hour, near } from './fixtures.js';
import { openVpp } from './vppClient.js';

const DER_COUNT = 10_000;
const server = useTestServer({ now: hour(23) });
const at = hour(23.5);
let vpp, kw;

beforeAll(async () => {
  // Without profiles the periods are identical, and share one solve.
  const days = [{ date: DATE, profiles: { sun: 0.8, wind: 0.5, load: 0.7 } }];
  const vppCase = { ...generateCase({ derCount: DER_COUNT, busCount: 123 }), periodMinutes: 60, days };
  vpp = await openVpp(await server.createTenant(), vppCase);
  const { minKw, maxKw } = await vpp.strategy(at, 'minKw maxKw');
  kw = Math.round(0.3 * minKw + 0.7 * maxKw);
});

const sum = (values) => values.reduce((a, b) => a + b, 0);

test('setpoints come whole, in pages or by kind', async () => {
  const { all, page, setpointsByKind } = await vpp.allocation(
    at,
    kw,
    `
    all: setpoints { der { name } kw } page: setpoints(first: 100, offset: 9950) { der { name } kw } setpointsByKind { kw }`,
  );
  expect(all).toHaveLength(DER_COUNT);
  expect(page).toEqual(all.slice(9950));
  expect([all, setpointsByKind].map((parts) => sum(parts.map((part) => part.kw)))).toEqual(near([kw, kw]));
});

test('regions come in pages with the DERs that move, and every setpoint of each is too much', async () => {
  const { regions } = await vpp.strategy(
    at,
    `regions(fromKw: ${kw}) { totalCount nodes { setpoints(movingOnly: true) { slope } } }`,
  );
  expect(regions.totalCount).toBeGreaterThan(1000);
  expect(regions.nodes.map(({ setpoints }) => sum(setpoints.map(({ slope }) => slope)))).toEqual(
    Array(100).fill(expect.closeTo(1, 4)),
  );
  expect(
    codesOf(
      await vpp.request('strategy { regions { nodes { setpoints { der { name } slope interceptKw } } } }'),
    ),
  ).toEqual(['TOO_COSTLY']);
});

test('curves stay small', async () => {
  const { costCurve, setpointStack } = await vpp.strategy(
    at,
    'costCurve { toKw } setpointStack(groupBy: DER) { instructionsKw groups { derCount setpointsKw } }',
  );
  const { instructionsKw, groups } = setpointStack;
  expect(costCurve.length).toBeLessThanOrEqual(200);
  expect([groups.length, sum(groups.map(({ derCount }) => derCount))]).toEqual([55, DER_COUNT]);
  expect(instructionsKw.map((_, i) => sum(groups.map(({ setpointsKw }) => setpointsKw[i])))).toEqual(
    near(instructionsKw),
  );
});

test('a dispatch is recorded and totalled', async () => {
  expect((await vpp.dispatch(at, kw)).dispatch.allocation.setpoints).toHaveLength(DER_COUNT);
  const { dispatchTotalsByDer } = await vpp.read(
    `dispatchTotalsByDer(first: ${DER_COUNT}) { nodes { deliveredKwh } }`,
  );
  expect(sum(dispatchTotalsByDer.nodes.map(({ deliveredKwh }) => deliveredKwh))).toBeCloseTo(kw, 5);
});
