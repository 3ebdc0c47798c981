import { prune } from '../../src/services/planning/prune.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import { codesOf, gt, hour, pv, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const server = useTestServer({ now: hour(0) });
const ALL_UPDATES = `subscription ($after: String) {
  repositoryUpdated(after: $after) { cursor repository { version vpp { id } } strategies { period { index } } }
}`;
let tenant, vpp;

const open = () => openVpp(tenant, smallCase({ ders: [pv, { ...gt, kind: 'WIND' }] }));
const newestCursor = async () => (await tenant.data('{ eventCursor }')).eventCursor;
const periodsOf = (event) => event.strategies.map(({ period }) => period.index);

beforeEach(async () => {
  server.clock.set(hour(0));
  tenant = await server.createTenant();
  vpp = await open();
});

async function outage(at, target = vpp) {
  await target.setAvailable('gt', hour(at), hour(at + 1), 0);
  await target.settled();
}

async function take(subscription, count) {
  const events = [];
  while (events.length < count) {
    const { data, errors } = await subscription.next();
    expect(errors).toBeUndefined();
    events.push(Object.values(data)[0]);
  }
  return events;
}

test('a subscriber hears of one VPP, or of all that it may see', async () => {
  const sibling = await open();
  const confined = await tenant.createKey({ role: 'VIEWER', vppIds: [vpp.vppId] });
  const one = await tenant.subscribe(operation('Updates'), { vppId: vpp.vppId });
  const [all, some] = [await tenant.subscribe(ALL_UPDATES), await confined.subscribe(ALL_UPDATES)];
  await outage(5, await openVpp(await server.createTenant(), smallCase()));
  await outage(6, sibling);
  await outage(7);

  expect((await take(all, 2)).map((event) => [event.repository.vpp.id, periodsOf(event)])).toEqual([
    [sibling.vppId, [6]],
    [vpp.vppId, [7]],
  ]);
  expect((await take(some, 1)).map(periodsOf)).toEqual([[7]]);
  expect(await take(one, 1)).toMatchObject([
    { reason: 'AVAILABILITY_CHANGED', strategies: [{ version: 2, period: { index: 7 } }] },
  ]);
});

test('after a restart, a cursor brings every missed event once and in order, and then the live ones', async () => {
  const before = await tenant.subscribe(ALL_UPDATES);
  await outage(1);
  const [seen] = await take(before, 1);
  await before.close();
  await outage(2);
  await server.restart();
  await outage(3);

  const resumed = await tenant.subscribe(ALL_UPDATES, { after: seen.cursor });
  await outage(4);
  const events = await take(resumed, 3);
  expect(events.map(periodsOf)).toEqual([[2], [3], [4]]);
  expect(events.map(({ repository }) => repository.version - seen.repository.version)).toEqual([1, 2, 3]);
});

test('under concurrent writers, a replay longer than memory equals what was heard live', async () => {
  const vpps = [vpp, await open(), await open()];
  const after = await newestCursor();
  const live = await tenant.subscribe(operation('Dispatches'));
  const count = 90;
  await Promise.all(
    vpps.map(async (target) => {
      for (let kw = 0; kw < count; kw++) await target.dispatch(hour(1), kw);
    }),
  );
  const heard = await take(live, 3 * count);
  expect(new Set(heard.map(({ cursor }) => cursor)).size).toBe(3 * count);
  expect(heard.filter(({ dispatch }) => dispatch.instructionKw === count - 1)).toHaveLength(3);
  expect(await take(await tenant.subscribe(operation('Dispatches'), { after }), 3 * count)).toEqual(heard);
});

test('the events of a VPP that is gone do not hold up those behind them', async () => {
  const sibling = await open();
  const after = await newestCursor();
  await outage(1, sibling);
  await sibling.dispatch(hour(1), 10);
  await sibling.change(`vppDelete(id: "${sibling.vppId}")`);
  await outage(2);
  expect(await take(await tenant.subscribe(ALL_UPDATES, { after }), 2)).toMatchObject([
    { repository: { vpp: null }, strategies: [] },
    { strategies: [{ period: { index: 2 } }] },
  ]);
  expect(await take(await tenant.subscribe(operation('Dispatches'), { after }), 1)).toMatchObject([
    { dispatch: null },
  ]);
});

test('a cursor older than what is kept says to reload, and the newest stays good', async () => {
  const old = await newestCursor();
  await outage(1);
  const newest = await newestCursor();
  server.clock.set(hour(24 * 8));
  await prune(server.services);

  const { errors } = await tenant.requestOverSocket(ALL_UPDATES, { after: old });
  expect(errors).toMatchObject([
    { message: expect.stringContaining('reload'), extensions: { code: 'CURSOR_EXPIRED' } },
  ]);
  const resumed = await tenant.subscribe(ALL_UPDATES, { after: newest });
  await vpp.change(`jobStart(vppId: "${vpp.vppId}", from: "${hour(3)}", to: "${hour(4)}")`);
  expect((await take(resumed, 1)).map(periodsOf)).toEqual([[3]]);
});

test.each([
  [{ after: 'nonsense' }, 'INVALID_VALUE'],
  [{ after: '999999' }, 'CURSOR_EXPIRED'],
  [{ vppId: 'missing' }, 'NOT_FOUND'],
])('%j is refused', async (variables, code) => {
  expect(
    codesOf(await tenant.requestOverSocket(operation('Updates'), { vppId: vpp.vppId, ...variables })),
  ).toEqual([code]);
});
