import { auditServer } from 'graphql-http';
import { ApiClient } from '../support/apiClient.js';
import { useTestServer } from '../support/testServer.js';

const ORIGIN = 'https://app.example.com';
const server = useTestServer({
  worker: false,
  expectsErrors: true,
  env: { VPP_ATLAS_CORS_ORIGINS: `${ORIGIN}, https://b.example.com` },
});

/** By the audit's ids. Like any Apollo Server, we answer 400 to an operation that cannot start. */
const DEVIATIONS = {
  '572B': 'SHOULD use 200 status code on document parsing failure when accepting application/json',
  '7B9B': 'SHOULD use a status code of 200 on variable coercion failure when accepting application/json',
  FDE2: 'SHOULD use 200 status code on document validation failure when accepting application/json',
};

test("passes graphql-http's audit, but for the pinned deviations", async () => {
  const { authorization } = await server.createTenant();
  const results = await auditServer({
    url: `${server.url}/graphql`,
    fetchFn: (url, init) => fetch(url, { ...init, headers: { ...init?.headers, ...authorization } }),
  });
  expect(results.length).toBeGreaterThan(50);
  const failed = results.filter(({ status }) => status !== 'ok');
  expect(Object.fromEntries(failed.map(({ id, name }) => [id, name]))).toEqual(DEVIATIONS);
});

test('lets only the configured origins read an answer, a refusal included', async () => {
  const preflight = (origin: string) =>
    fetch(`${server.url}/graphql`, {
      method: 'OPTIONS',
      headers: {
        origin,
        'access-control-request-method': 'POST',
        'access-control-request-headers': 'authorization',
      },
    });
  const { headers } = await preflight(ORIGIN);
  expect([headers.get('access-control-allow-origin'), headers.get('access-control-allow-headers')]).toEqual([
    ORIGIN,
    'authorization',
  ]);
  expect(
    (await preflight('https://other.example.com')).headers.get('access-control-allow-origin'),
  ).toBeNull();
  const refused = await new ApiClient(server, 'wrong').post('{}', { origin: ORIGIN });
  expect([refused.status, refused.headers.get('access-control-allow-origin')]).toEqual([401, ORIGIN]);
});

test.each([
  '',
  '{',
  'null',
  '[]',
  '[{"query": "{ __typename }"}]',
  '{"query": 1}',
  '{"query": "{ __typename }", "variables": 1}',
])('the body %j gets 400 and a coded error', async (body) => {
  const response = await (await server.createTenant()).post(body);
  expect([response.status, await response.json()]).toEqual([
    400,
    { errors: [{ message: expect.any(String), extensions: { code: 'BAD_REQUEST' } }] },
  ]);
});

test('a bad variable is named, and an odd one harms nothing', async () => {
  const tenant = await server.createTenant();
  const vpp = 'query ($id: ID!, $at: DateTime) { vpp(id: $id) { strategy(at: $at) { id } } }';
  for (const ask of [tenant.request, tenant.requestOverSocket]) {
    const { errors } = await ask.call(tenant, vpp, { id: 'x', at: '21 June' });
    expect(errors).toMatchObject([
      { message: expect.stringMatching(/\$at.*must be like 2027/), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
    for (const id of ['\0', '\ud800', "'; --", 'x'.repeat(100_000)]) {
      expect(JSON.stringify(await ask.call(tenant, vpp, { id }))).toMatch(
        /^\{"data":\{"vpp":null\}\}$|INVALID_VALUE/,
      );
    }
  }
});

test('a fault of ours shows only a request id, which finds its cause in the log', async () => {
  const tenant = await server.createTenant();
  await server.sql('ALTER TABLE "AuditEntry" RENAME TO "Moved"');
  const query = '{ auditEntries { totalCount } }';
  const response = await tenant.post(JSON.stringify({ query }), { 'x-request-id': 'from-the-proxy' });
  const answers = [await response.json(), await tenant.requestOverSocket(query)];
  await server.sql('ALTER TABLE "Moved" RENAME TO "AuditEntry"');

  expect(response.headers.get('x-request-id')).toBe('from-the-proxy');
  expect(answers[0].errors[0].extensions.requestId).toBe('from-the-proxy');
  for (const { errors } of answers) {
    const extensions = { code: 'INTERNAL_SERVER_ERROR', requestId: expect.any(String) };
    expect(errors).toEqual([
      {
        message: 'The server failed. Its log says why.',
        locations: [{ line: 1, column: 3 }],
        path: ['auditEntries'],
        extensions,
      },
    ]);
    const logged = server.logLines
      .map((line) => JSON.parse(line))
      .find(({ requestId }) => requestId === errors[0].extensions.requestId);
    expect(logged).toMatchObject({ level: 'error', err: { message: expect.stringContaining('AuditEntry') } });
  }
});

test('a mutation is logged with who ran it, and no secret gets into the log', async () => {
  const tenant = await server.createTenant();
  await tenant.createKey({ role: 'VIEWER' });
  expect(JSON.parse(server.logLines.at(-1)!)).toMatchObject({
    mutation: 'apiKeyCreate',
    tenantId: tenant.id,
    requestId: expect.any(String),
  });
  server.services.log.warn({
    err: new Error(
      `${tenant.key} whsec_${'5a'.repeat(24)} eyJhbGc.eyJzdWI.c2ln postgresql://user:hunter2@host/db`,
    ),
  });
  expect(JSON.parse(server.logLines.at(-1)!).err.message).toBe(
    '[hidden] [hidden] [hidden] postgresql://user:[hidden]@host/db',
  );
});

test('serves the console under a strict policy, and no other file', async () => {
  const page = await fetch(server.url);
  expect([page.status, page.headers.get('content-security-policy')]).toEqual([
    200,
    expect.stringContaining("default-src 'self'"),
  ]);
  for (const path of ['/missing', '/..%2f..%2fpackage.json'])
    expect([403, 404]).toContain((await fetch(server.url + path)).status);
});
