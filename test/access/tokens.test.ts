import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { exportJWK, generateKeyPair, SignJWT, UnsecuredJWT } from 'jose';
import { ApiClient } from '../support/apiClient.js';
import { SMALL_NOON } from '../support/smallCase.js';
import { TestServer, useTestServer } from '../support/testServer.js';

const keys = await generateKeyPair('ES256');
const jwks = { keys: [{ ...(await exportJWK(keys.publicKey)), kid: 'first' }] };
let isDown = false;
const provider = createServer(({ url }, response) => {
  response.statusCode = isDown ? 503 : 200;
  response.end(isDown ? '' : JSON.stringify(url === '/keys' ? jwks : { jwks_uri: `${issuer}/keys` }));
});
await once(provider.listen(0, '127.0.0.1'), 'listening');
const issuer = `http://127.0.0.1:${(provider.address() as AddressInfo).port}`;
afterAll(() => provider.close().closeAllConnections());

const env = { VPP_ATLAS_OIDC_ISSUER: issuer, VPP_ATLAS_OIDC_AUDIENCE: 'atlas' };
const server = useTestServer({ now: SMALL_NOON, worker: false, env });
const VIEWER = '{ viewer { name role vppIds tenant { id } } }';
let tenant: string;
beforeAll(async () => void (tenant = (await server.createTenant()).id));

const inSeconds = (seconds: number) => server.clock.now().getTime() / 1000 + seconds;
const claims = (changes = {}) => ({
  iss: issuer,
  aud: 'atlas',
  sub: 'user-1',
  exp: inSeconds(60),
  tenant,
  role: 'viewer',
  ...changes,
});
const sign = (changes = {}, key = keys.privateKey, alg = 'ES256') =>
  new SignJWT(claims(changes)).setProtectedHeader({ alg, kid: 'first' }).sign(key);
const holding = async (changes = {}, target = server) => new ApiClient(target, await sign(changes));

test('a token gives its tenant, its highest role and its VPPs, over HTTP and on a socket', async () => {
  const client = await holding({
    role: ['staff', 'viewer', 'Operator'],
    vpps: ['one'],
    email: 'user@example.com',
  });
  const data = {
    viewer: { name: 'user@example.com', role: 'OPERATOR', vppIds: ['one'], tenant: { id: tenant } },
  };
  expect(await client.request(VIEWER)).toEqual({ data });
  expect(await client.requestOverSocket(VIEWER)).toEqual({ data });
  expect((await client.request('{ apiKeys { totalCount } }')).errors![0].extensions.code).toBe('FORBIDDEN');
});

test("a change is audited under the token's subject", async () => {
  const admin = await holding({ role: 'admin' });
  await admin.createKey({ role: 'VIEWER' });
  expect((await admin.data('{ auditEntries(first: 1) { nodes { actorId } } }')).auditEntries.nodes).toEqual([
    { actorId: 'user-1' },
  ]);
});

test.each([[[]], [null], [7]])('the VPP claim %j confines to nothing', async (vpps) => {
  expect((await (await holding({ vpps })).data(VIEWER)).viewer.vppIds).toEqual([]);
});

test.each(
  Object.entries({
    'another issuer': () => sign({ iss: `${issuer}/other` }),
    'another audience': () => sign({ aud: 'other' }),
    'a past expiry': () => sign({ exp: inSeconds(-1) }),
    'no expiry': () => sign({ exp: undefined }),
    'a start in the future': () => sign({ nbf: inSeconds(600) }),
    'no subject': () => sign({ sub: undefined }),
    'no tenant': () => sign({ tenant: undefined }),
    'an unknown tenant': () => sign({ tenant: 'unknown' }),
    'an unknown role': () => sign({ role: 'root' }),
    "another key's signature": async () => sign({}, (await generateKeyPair('ES256')).privateKey),
    'a shared secret': () => sign({}, new Uint8Array(32), 'HS256'),
    'no signature': () => new UnsecuredJWT(claims()).encode(),
  }),
)('a token with %s is refused', async (_, token) => {
  const { errors } = await new ApiClient(server, await token()).request(VIEWER);
  expect(errors![0].extensions.code).toBe('UNAUTHENTICATED');
});

test('a token from a provider whose clock is a little ahead is taken', async () => {
  expect((await (await holding({ nbf: inSeconds(3) })).request(VIEWER)).errors).toBeUndefined();
});

test('a token expires on an open socket', async () => {
  const client = await holding();
  const socket = await client.subscribe('subscription { dispatchCreated { cursor } }');
  server.clock.advance(60_000);
  await expect(socket.next()).rejects.toMatchObject({ code: 4403 });
  expect((await client.request(VIEWER)).errors![0].extensions.code).toBe('UNAUTHENTICATED');
});

test('claims can have other names, and a provider that is down is a reason to retry', async () => {
  const other = new TestServer({
    databaseUrl: server.databaseUrl,
    now: SMALL_NOON,
    worker: false,
    env: {
      ...env,
      VPP_ATLAS_OIDC_JWKS_URL: `${issuer}/keys`,
      VPP_ATLAS_OIDC_TENANT_CLAIM: 'https://example.com/tenant',
      VPP_ATLAS_OIDC_ROLE_CLAIM: 'realm_access.roles',
    },
  });
  await other.start();
  try {
    const client = await holding(
      { tenant: 'ignored', 'https://example.com/tenant': tenant, realm_access: { roles: ['admin'] } },
      other,
    );
    isDown = true;
    expect((await client.request(VIEWER)).errors![0].extensions).toEqual({
      code: 'UNAVAILABLE',
      retryable: true,
    });
    isDown = false;
    expect((await client.data(VIEWER)).viewer).toMatchObject({ role: 'ADMIN', tenant: { id: tenant } });
  } finally {
    await other.stop();
  }
});
