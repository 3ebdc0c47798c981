import { once } from 'node:events';
import http from 'node:http';
import { text } from 'node:stream/consumers';
import { Webhook } from 'standardwebhooks';
import { prune } from '../../src/services/planning/prune.js';
import {
  isPublicAddress,
  lookUpPublic,
  namesPrivateHost,
} from '../../src/services/webhooks/publicTargets.js';
import { eventually } from '../support/eventually.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import { pv, smallCase } from './fixtures.js';
import { openVpp } from './vppClient.js';

const env = { VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'true', VPP_ATLAS_WEBHOOK_RETRY_SECONDS: '0.000001' };
const server = useTestServer({ env });
// The verifier checks timestamps against the real clock, so the day lies ahead of that.
const date = new Date(Date.now() + 3 * 86_400_000).toISOString().slice(0, 10);
const [noon, one] = [`${date}T12:00:00.000Z`, `${date}T13:00:00.000Z`];
let tenant, vpp, port, received, answer;

const receiver = http.createServer(async (request, response) => {
  received.push({ path: request.url, headers: request.headers, body: await text(request) });
  answer(response);
});

beforeAll(async () => {
  await once(receiver.listen(0, '127.0.0.1'), 'listening');
  port = receiver.address().port;
});
afterAll(() => void receiver.close());

const open = () => openVpp(tenant, smallCase({ ders: [pv], days: [{ date }] }));

beforeEach(async () => {
  [received, answer] = [[], (response) => response.end()];
  tenant = await server.createTenant();
  vpp = await open();
});

async function create(input = {}) {
  const { webhookCreate } = await tenant.data(
    `mutation ($input: WebhookCreateInput!) {
      webhookCreate(input: $input) { webhook { id } secret userErrors { code field } }
    }`,
    { input: { url: `http://127.0.0.1:${port}/hook`, ...input } },
  );
  return { ...webhookCreate, id: webhookCreate.webhook?.id };
}

async function logOf({ id }, args = 'first: 50') {
  const { webhook } = await tenant.data(`{ webhook(id: "${id}") {
    deliveries(${args}) { nodes { id topic status body attempts { responseStatus error } } } } }`);
  return webhook.deliveries.nodes;
}

/** The log, once no attempt is left to come. */
async function finalLogOf(webhook) {
  await eventually(async () => expect(await logOf(webhook, 'status: PENDING')).toEqual([]));
  return logOf(webhook);
}

const verify = (secret, { body, headers }) => new Webhook(secret).verify(body, headers);

test('a receiver gets the events that a subscriber gets, signed', async () => {
  const webhook = await create();
  const updates = await tenant.subscribe(operation('Updates'), { vppId: vpp.vppId });
  await vpp.setAvailable('pv', noon, one, 50);
  await vpp.settled();
  const { dispatch } = await vpp.dispatch(noon, 20);

  const log = await finalLogOf(webhook);
  const { repositoryUpdated } = (await updates.next()).data;
  expect(received.map((request) => verify(webhook.secret, request))).toMatchObject([
    {
      type: 'REPOSITORY_UPDATED',
      data: { vppId: vpp.vppId, ...repositoryUpdated, strategies: [{ maxKw: 50, period: { start: noon } }] },
    },
    {
      type: 'DISPATCH_CREATED',
      data: { dispatch: { id: dispatch.id, instructionKw: 20, allocation: { status: 'FULFILLED' } } },
    },
  ]);
  expect(log.toReversed()).toMatchObject(
    received.map(({ headers, body }) => ({
      id: headers['webhook-id'],
      body,
      status: 'DELIVERED',
      attempts: [{ responseStatus: 200, error: null }],
    })),
  );
});

test('a webhook gets only its topics, its VPP and its tenant, and only while it is enabled', async () => {
  const sibling = await open();
  const jobs = await create({ topics: ['JOB_UPDATED'] });
  const own = await create({ topics: ['DISPATCH_CREATED'], vppId: vpp.vppId });
  const paused = await create();
  await vpp.change(`webhookUpdate(id: "${paused.id}", input: { enabled: false })`);
  await openVpp(await server.createTenant(), smallCase());
  await sibling.dispatch(noon, 1);
  await vpp.dispatch(noon, 999);
  await vpp.dispatch(noon, 2);
  await vpp.setAvailable('pv', noon, one, 50);
  await vpp.settled();

  const dataOf = async (webhook) => (await finalLogOf(webhook)).map(({ body }) => JSON.parse(body).data);
  expect((await dataOf(jobs)).map(({ job }) => job.status)).toEqual(['SUCCEEDED', 'RUNNING', 'QUEUED']);
  expect(await dataOf(own)).toMatchObject([{ dispatch: { instructionKw: 2 } }]);
  expect(await dataOf(paused)).toEqual([]);
});

test('errors, broken connections and redirects are retried under one id', async () => {
  const webhook = await create();
  const answers = [
    (response) => response.writeHead(503).end(),
    (response) => response.destroy(),
    (response) => response.writeHead(307, { location: '/elsewhere' }).end(),
    (response) => response.writeHead(204).end(),
  ];
  answer = (response) => answers.shift()(response);
  await vpp.dispatch(noon, 20);

  const [delivery] = await finalLogOf(webhook);
  expect(delivery.status).toBe('DELIVERED');
  expect(delivery.attempts).toEqual([
    { responseStatus: 503, error: 'The receiver answered 503.' },
    { responseStatus: null, error: 'socket hang up' },
    { responseStatus: 307, error: 'The receiver answered 307.' },
    { responseStatus: 204, error: null },
  ]);
  expect(received.map(({ path, headers }) => [path, headers['webhook-id']])).toEqual(
    Array(4).fill(['/hook', delivery.id]),
  );
});

test('a delivery that failed for good can be retried by hand, with the secret of that time', async () => {
  const webhook = await create();
  answer = (response) => response.writeHead(500).end();
  await vpp.dispatch(noon, 20);
  const [failed] = await finalLogOf(webhook);
  expect([failed.status, failed.attempts.length]).toEqual(['FAILED', 8]);

  answer = (response) => response.end();
  const { secret } = (await tenant.data(`mutation { webhookSecretRotate(id: "${webhook.id}") { secret } }`))
    .webhookSecretRotate;
  const retry = `mutation { webhookDeliveryRetry(id: "${failed.id}") { userErrors { code } } }`;
  await tenant.data(retry);
  expect(await finalLogOf(webhook)).toMatchObject([{ status: 'DELIVERED', attempts: { length: 9 } }]);
  expect(verify(secret, received.at(-1))).toMatchObject({ type: 'DISPATCH_CREATED' });
  expect(() => verify(webhook.secret, received.at(-1))).toThrow('No matching signature');
  expect((await tenant.data(retry)).webhookDeliveryRetry.userErrors).toEqual([{ code: 'INVALID_STATE' }]);
});

test('a receiver that hangs holds up no recalculation', async () => {
  const webhook = await create();
  const waiting = new Promise((resolve) => (answer = resolve));
  await vpp.dispatch(noon, 20);
  const response = await waiting;
  await vpp.setAvailable('pv', noon, one, 50);
  await vpp.settled();
  expect(await logOf(webhook)).toMatchObject(Array(2).fill({ status: 'PENDING', attempts: [] }));
  answer = (next) => next.end();
  response.end();
  expect(await finalLogOf(webhook)).toMatchObject(Array(2).fill({ status: 'DELIVERED' }));
});

test('old deliveries are pruned, and a deleted webhook is gone', async () => {
  const webhook = await create();
  await vpp.dispatch(noon, 20);
  expect(await finalLogOf(webhook)).toHaveLength(1);
  await prune({ ...server.services, clock: { now: () => new Date(Date.now() + 8 * 86_400_000) } });
  expect(await logOf(webhook)).toEqual([]);
  await vpp.change(`webhookDelete(id: "${webhook.id}")`);
  expect(await tenant.data('{ webhooks { id } }')).toEqual({ webhooks: [] });
});

test('bad input is refused', async () => {
  expect((await create({ url: 'not a URL', topics: [] })).userErrors).toEqual([
    { code: 'INVALID_VALUE', field: ['input', 'url'] },
    { code: 'INVALID_VALUE', field: ['input', 'topics'] },
  ]);
  expect((await create({ url: `ftp://127.0.0.1:${port}` })).userErrors).toMatchObject([
    { code: 'INVALID_VALUE' },
  ]);
  expect((await create({ vppId: 'missing' })).userErrors).toEqual([
    { code: 'NOT_FOUND', field: ['input', 'vppId'] },
  ]);
});

describe('the guard against private targets', () => {
  // These are only classified. Nothing in this file connects to anything but its own receiver.
  test.each([
    '0.0.0.0',
    '10.1.2.3',
    '100.64.0.1',
    '127.8.8.8',
    '169.254.1.1',
    '172.16.0.1',
    '192.168.1.1',
    '198.18.0.1',
    '224.0.0.1',
    '255.255.255.255',
    '::',
    '::1',
    '::7f00:1',
    '::ffff:10.0.0.1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    'fc00::1',
    'fe80::1',
    'fec0::1',
  ])('%s is private', (address) => {
    expect(isPublicAddress(address)).toBe(false);
    expect(namesPrivateHost(new URL(`http://${address.includes(':') ? `[${address}]` : address}/`))).toBe(
      true,
    );
  });

  test.each(['11.0.0.1', '172.32.0.1', '[2a00::1]', '[::ffff:11.0.0.1]', 'localhost.example.com'])(
    '%s is not',
    (host) => {
      expect(namesPrivateHost(new URL(`https://${host}/`))).toBe(false);
    },
  );

  test('a name is refused by the address that it resolves to', async () => {
    const [error] = await once(http.get({ host: 'localhost', port, lookup: lookUpPublic }), 'error');
    expect(error.message).toContain('private or loopback');
    expect(received).toEqual([]);
  });

  test('by default the receiver cannot be named in any spelling, and one from before gets nothing', async () => {
    const earlier = await create();
    env.VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS = '';
    await server.restart();
    for (const host of [
      '127.0.0.1',
      'localhost',
      'LOCALHOST.',
      '127.1',
      '0x7f.0.0.1',
      '2130706433',
      '[::ffff:127.0.0.1]',
    ]) {
      expect((await create({ url: `http://${host}:${port}/` })).userErrors).toEqual([
        { code: 'TARGET_NOT_ALLOWED', field: ['input', 'url'] },
      ]);
    }
    const { webhookUpdate } = await tenant.data(`mutation {
      webhookUpdate(id: "${earlier.id}", input: { url: "http://localhost:${port}/" }) { userErrors { code } } }`);
    expect(webhookUpdate.userErrors).toEqual([{ code: 'TARGET_NOT_ALLOWED' }]);

    await vpp.dispatch(noon, 20);
    const [delivery] = await finalLogOf(earlier);
    expect(delivery.attempts[0]).toEqual({
      responseStatus: null,
      error: expect.stringContaining('private or loopback'),
    });
    expect(received).toEqual([]);
  });
});
