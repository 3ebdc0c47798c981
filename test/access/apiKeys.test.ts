import { randomUUID } from 'node:crypto';
import { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { SMALL_NOON } from '../support/smallCase.js';
import { TestServer, useTestServer } from '../support/testServer.js';

const server = useTestServer({ now: SMALL_NOON, worker: false, env: { VPP_ATLAS_LOG_LEVEL: 'debug' } });
const EVENTS = 'subscription { dispatchCreated { cursor } }';
const CREATE_VPP =
  'vppCreate(input: { name: "V", timeZone: "UTC", currency: "EUR", settings: { penaltyPerKwh: 1 } }) { vpp { id } }';
const REVOKE = 'mutation ($id: ID!) { apiKeyRevoke(id: $id) { apiKey { revokedAt } userErrors { code } } }';
const ROTATE = `mutation ($id: ID!, $grace: Int! = 0) {
  apiKeyRotate(id: $id, graceSeconds: $grace) { apiKeySecret apiKey { name role expiresAt } userErrors { code } }
}`;

const statusOf = async (client: ApiClient) => (await client.post('{"query": "{ viewer { name } }"}')).status;
const inSeconds = (seconds: number) => new Date(server.clock.now().getTime() + seconds * 1000).toISOString();

test('a secret is in neither the database nor the log, and is shown only once', async () => {
  const admin = await server.createTenant();
  const { key } = await admin.createKey({ role: 'VIEWER' });
  const listed = await admin.data('{ apiKeys { nodes { prefix } } auditEntries { nodes { details } } }');
  expect(listed.apiKeys.nodes).toContainEqual({ prefix: key!.slice(0, 10) });
  const rows = await server.sql(
    'SELECT k::text FROM "ApiKey" k UNION ALL SELECT a::text FROM "AuditEntry" a',
  );
  const seen = JSON.stringify([listed, rows, server.logLines]);
  expect([key, admin.key, server.root.key].filter((secret) => seen.includes(secret!.slice(10)))).toEqual([]);
});

test.each(['Bearer', 'Bearer wrong', `Bearer vpa_${'0'.repeat(48)}`, 'Basic dXNlcjpwYXNz', 'Bearer a.b.c'])(
  'the header "%s" gets 401',
  async (authorization) => {
    const response = await new ApiClient(server).post('{"query": "{ __typename }"}', { authorization });
    expect(response.status).toBe(401);
    expect(response.headers.get('www-authenticate')).toBe('Bearer');
    expect((await response.json()).errors[0].extensions).toEqual({ code: 'UNAUTHENTICATED' });
  },
);

test('a known key needs no SQL, and many wrong ones share their look-ups', async () => {
  const admin = await server.createTenant();
  await statusOf(admin);
  expect(await server.countStatements(() => statusOf(admin))).toBe(0);

  let mostInUse = 0;
  const { pool } = server.services.db;
  const watch = () => (mostInUse = Math.max(mostInUse, pool.totalCount - pool.idleCount));
  pool.on('acquire', watch);
  const wrong = Array.from({ length: 50 }, () => new ApiClient(server, `vpa_${randomUUID()}`));
  expect(new Set(await Promise.all(wrong.map(statusOf)))).toEqual(new Set([401]));
  pool.off('acquire', watch);
  expect(mostInUse).toBe(1);
});

test('a revoked key stops working in every process, on open sockets too', async () => {
  const other = new TestServer({ databaseUrl: server.databaseUrl, worker: false });
  await other.start();
  try {
    const admin = await server.createTenant();
    const here = await admin.createKey({ role: 'VIEWER' });
    const there = new ApiClient(other, here.key);
    const sockets = [await here.subscribe(EVENTS), await there.subscribe(EVENTS)];
    expect([await statusOf(here), await statusOf(there)]).toEqual([200, 200]);

    await admin.data(REVOKE, { id: here.keyId });
    expect(await statusOf(here)).toBe(401);
    await eventually(async () => expect(await statusOf(there)).toBe(401));
    for (const socket of sockets) await expect(socket.next()).rejects.toMatchObject({ code: 4403 });
    expect(await statusOf(new ApiClient(other, admin.key))).toBe(200);
  } finally {
    await other.stop();
  }
});

test('a revocation is noticed although its notification was lost', async () => {
  const viewer = await (await server.createTenant()).createKey({ role: 'VIEWER' });
  expect(await statusOf(viewer)).toBe(200);
  // What another process would have committed while this one's listening connection was down.
  await server.sql(`
    WITH key AS (UPDATE "ApiKey" SET "revokedAt" = now() WHERE id = '${viewer.keyId}' RETURNING "tenantId"),
      tenant AS (UPDATE "Tenant" SET "lastEventSequence" = 1 FROM key WHERE id = "tenantId" RETURNING id)
    INSERT INTO "Event" SELECT id, 1, NULL, 'API_KEY_CHANGED', '{}', now() FROM tenant`);
  await server.sql(`SELECT pg_terminate_backend(pid) FROM pg_stat_activity
    WHERE datname = current_database() AND application_name = 'vpp-atlas'`);
  await eventually(async () => expect(await statusOf(viewer)).toBe(401));
});

test('a key expires, on an open socket too', async () => {
  const viewer = await (await server.createTenant()).createKey({ role: 'VIEWER', expiresAt: inSeconds(60) });
  const socket = await viewer.subscribe(EVENTS);
  server.clock.advance(59_999);
  expect(await statusOf(viewer)).toBe(200);
  server.clock.advance(1);
  expect(await statusOf(viewer)).toBe(401);
  await expect(socket.next()).rejects.toMatchObject({ code: 4403 });
});

test('a rotation keeps the rights, and ends the old key at once or after its grace', async () => {
  const admin = await server.createTenant();
  const rights = { name: 'Control room', role: 'OPERATOR', expiresAt: inSeconds(3600) };
  const first = await admin.createKey(rights);
  await statusOf(first);
  const { apiKeyRotate } = await admin.data(ROTATE, { id: first.keyId, grace: 30 });
  const second = new ApiClient(server, apiKeyRotate.apiKeySecret);
  expect(apiKeyRotate.apiKey).toEqual(rights);
  expect([await statusOf(first), await statusOf(second)]).toEqual([200, 200]);
  server.clock.advance(30_000);
  expect([await statusOf(first), await statusOf(second)]).toEqual([401, 200]);
  expect((await admin.data(ROTATE, { id: first.keyId })).apiKeyRotate.userErrors).toEqual([
    { code: 'INVALID_STATE' },
  ]);

  const third = await admin.createKey(rights);
  await admin.data(ROTATE, { id: third.keyId });
  expect(await statusOf(third)).toBe(401);
});

test('a confined key stays confined when it is rotated, and when its VPP is deleted', async () => {
  const admin = await server.createTenant();
  const { mine } = await admin.data(`mutation { mine: ${CREATE_VPP} other: ${CREATE_VPP} }`);
  const { keyId } = await admin.createKey({ role: 'ADMIN', vppIds: [mine.vpp.id] });
  const confined = new ApiClient(server, (await admin.data(ROTATE, { id: keyId })).apiKeyRotate.apiKeySecret);
  expect(await confined.data('{ vpps { nodes { id } } }')).toEqual({ vpps: { nodes: [mine.vpp] } });
  await admin.data('mutation ($id: ID!) { vppDelete(id: $id) { deletedId } }', mine.vpp);
  expect(await confined.data('{ vpps { totalCount } }')).toEqual({ vpps: { totalCount: 0 } });
});

test('every fault of a new key is reported at once', async () => {
  const admin = await server.createTenant();
  const { apiKeyCreate, apiKeys } = {
    ...(await admin.data(
      'mutation ($input: ApiKeyCreateInput!) { apiKeyCreate(input: $input) { userErrors { field } } }',
      { input: { name: '', role: 'VIEWER', vppIds: ['none'], expiresAt: inSeconds(0) } },
    )),
    ...(await admin.data('{ apiKeys { totalCount } }')),
  };
  expect(apiKeyCreate.userErrors.map(({ field }) => field.join('.'))).toEqual([
    'input.name',
    'input.expiresAt',
    'input.vppIds.0',
  ]);
  expect(apiKeys.totalCount).toBe(1);
});

test("a deleted tenant's key and sockets stop working", async () => {
  const admin = await server.createTenant();
  const socket = await admin.subscribe(EVENTS);
  await server.root.data('mutation ($id: ID!) { tenantDelete(id: $id) { deletedId } }', { id: admin.id });
  expect(await statusOf(admin)).toBe(401);
  await expect(socket.next()).rejects.toMatchObject({ code: 4403 });
});

test('the audit log is filtered, and paged without a repeat while it grows', async () => {
  const admin = await server.createTenant();
  for (const name of ['a', 'b', 'c']) await admin.createKey({ name, role: 'VIEWER' });
  const page = async (after?: string) =>
    (
      await admin.data(
        `query ($after: String) { auditEntries(action: "apiKeyCreate", first: 2, after: $after) {
          nodes { actorName details } pageInfo { hasNextPage endCursor }
        } }`,
        { after },
      )
    ).auditEntries;
  const first = await page();
  await admin.createKey({ name: 'd', role: 'VIEWER' });
  const second = await page(first.pageInfo.endCursor);
  expect([...first.nodes, ...second.nodes]).toEqual(
    ['c', 'b', 'a'].map((name) => ({ actorName: 'First key', details: { name, role: 'VIEWER' } })),
  );
  expect([first.pageInfo.hasNextPage, second.pageInfo.hasNextPage]).toEqual([true, false]);
  await expect(page('nonsense')).rejects.toThrow('INVALID_VALUE');
});

test("a DER's whole life is audited under its own id", async () => {
  const admin = await server.createTenant();
  const { vppCreate } = await admin.data(`mutation { ${CREATE_VPP} }`);
  const { derCreate } = await admin.data(
    'mutation ($id: ID!) { derCreate(vppId: $id, input: { name: "pv", kind: PV, maxKw: 5 }) { der { id } } }',
    vppCreate.vpp,
  );
  await admin.data(
    'mutation ($id: ID!) { derUpdate(id: $id, input: { maxKw: 6 }) { __typename } derDelete(id: $id) { deletedId } }',
    derCreate.der,
  );
  const { auditEntries } = await admin.data('{ auditEntries(first: 3) { nodes { action targetId vppId } } }');
  const ids = { targetId: derCreate.der.id, vppId: vppCreate.vpp.id };
  expect(auditEntries.nodes).toEqual(
    ['derDelete', 'derUpdate', 'derCreate'].map((action) => ({ action, ...ids })),
  );
});
