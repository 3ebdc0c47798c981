import { getIntrospectionQuery } from 'graphql';
import { RateLimiter } from '../../src/api/limits/rateLimiter.js';
import { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { generateCase } from '../support/generateCase.js';
import { operation } from '../support/operations.js';
import { SMALL_DATE, SMALL_NOON, smallCase, smallNetwork } from '../support/smallCase.js';
import { connect } from '../support/testDatabase.js';
import { useTestServer } from '../support/testServer.js';

const times = (count: number, text: (index: number) => string) =>
  Array.from({ length: count }, (_, i) => text(i)).join(' ');
const importInto = async (tenant: ApiClient, vppCase: object) =>
  (await tenant.data(operation('ImportCase'), { json: JSON.stringify(vppCase) })).caseImport;

describe('the default limits', () => {
  const server = useTestServer({ now: SMALL_NOON, worker: false });
  let tenant: ApiClient;
  beforeAll(async () => void (tenant = await server.createTenant()));

  /** The first error, which must be the same over both transports. */
  async function refusal(query: string, variables?) {
    const [overHttp, overSocket] = [
      await tenant.request(query, variables),
      await tenant.requestOverSocket(query, variables),
    ];
    const [http, socket] = [overHttp, overSocket].map(
      ({ errors }) => errors && `${errors[0].extensions.code}: ${errors[0].message}`,
    );
    expect(socket).toBe(http);
    return http;
  }
  const nested = (levels: number) =>
    `{ vpp(id: "x") { ${times(levels, () => 'network { vpps { nodes {')} id ${'}}}'.repeat(levels)} } }`;
  const aliased = (count: number) => `{ ${times(count, (i) => `a${i}: __typename`)} }`;
  const paged = 'query ($n: Int! = 10) { vpps(first: $n) { nodes { ders(first: $n) { nodes { id } } } } }';

  test.each([
    ['depth', nested(4), nested(5), 'TOO_COMPLEX: The query has a depth of more than 15'],
    ['aliases', aliased(300), aliased(301), 'TOO_COMPLEX: The query has more than 300 aliases'],
    [
      'repeats',
      `{ ${'__typename '.repeat(50)} }`,
      `{ ${'__typename '.repeat(51)} }`,
      'TOO_COMPLEX: The query repeats a field',
    ],
    ['page sizes', paged, paged.replace('10', '2000'), 'TOO_COSTLY'],
  ])('take a query at the limit of %s, and refuse one beyond', async (_, within, beyond, expected) => {
    expect(await refusal(within)).toBeUndefined();
    expect(await refusal(beyond)).toContain(expected);
  });

  test('count page sizes that are variables, which a negative one does not offset', async () => {
    expect(await refusal(paged, { n: 500 })).toBeUndefined();
    expect(await refusal(paged, { n: 2000 })).toContain('TOO_COSTLY');
    expect(
      await refusal('{ a: vpps(first: 900000) { nodes { id } } b: vpps(first: -900000) { nodes { id } } }'),
    ).toContain('TOO_COSTLY');
  });

  test.each(
    Object.entries({
      'fragments that double': [
        `{ ...F0 } ${times(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)} fragment F40 on Query { __typename }`,
        'TOO_COMPLEX',
      ],
      'a cycle of fragments': ['{ ...F } fragment F on Query { ...F }', 'GRAPHQL_VALIDATION_FAILED'],
      'nesting too deep to parse': [`${'{a'.repeat(50_000)}${'}'.repeat(50_000)}`, 'TOO_COMPLEX'],
      'thousands of arguments': [`{ vpps(${'first: 1 '.repeat(5000)}) { totalCount } }`, 'TOO_COMPLEX'],
      'thousands of variables': [`query (${'$a: Int '.repeat(5000)}) { __typename }`, 'TOO_COMPLEX'],
      'the schema many times over': [
        `{ __schema { ${times(200, (i) => `t${i}: types { fields { type { fields { name } } } }`)} } }`,
        'TOO_COSTLY',
      ],
      'a hundred analyses': [
        `{ vpp(id: "x") { ${times(101, (i) => `w${i}: whatIf(input: {}) { __typename }`)} } }`,
        'TOO_COSTLY',
      ],
    }),
  )('refuse %s', async (_, [query, code]) => {
    expect(await refusal(query)).toMatch(new RegExp(`^${code}: `));
  });

  test('let anyone read the schema, but a stranger send nothing large', async () => {
    const stranger = new ApiClient(server);
    const introspection = getIntrospectionQuery({ inputValueDeprecation: true, specifiedByUrl: true });
    for (const client of [tenant, stranger])
      expect((await client.data(introspection)).__schema.types.length).toBeGreaterThan(100);
    const padded = JSON.stringify({ query: `{ __typename } #${'x'.repeat(70_000)}` });
    expect([(await stranger.post(padded)).status, (await tenant.post(padded)).status]).toEqual([401, 200]);
  });

  test('let 10,000 DERs and 20,000 entries through, and charge lists by their real length', async () => {
    const { vpp, userErrors } = await importInto(
      tenant,
      generateCase({ derCount: 10_000, busCount: 123, date: SMALL_DATE }),
    );
    expect(userErrors).toEqual([]);
    const { ders } = (
      await tenant.data(
        'query ($id: ID!) { vpp(id: $id) { ders(first: 10000) { nodes { id name kind maxKw } } } }',
        vpp,
      )
    ).vpp;
    const entries = ders.nodes.flatMap(({ id }) =>
      [20, 21].map((hour) => ({
        derId: id,
        from: `${SMALL_DATE}T${hour}:00Z`,
        to: `${SMALL_DATE}T${hour}:15Z`,
        costPerKwh: 0.2,
      })),
    );
    const { costReport } = await tenant.data(
      'mutation ($id: ID!, $entries: [CostEntry!]!) { costReport(vppId: $id, entries: $entries) { userErrors { message } } }',
      { ...vpp, entries },
    );
    expect(costReport.userErrors).toEqual([]);

    const variables = { vppId: vpp.id, at: SMALL_NOON, kw: 4000, key: 'first' };
    const { dispatchCreate } = await tenant.data(operation('Dispatch'), variables);
    expect(dispatchCreate.dispatch.allocation.setpoints).toHaveLength(10_000);
    const many =
      'query ($vppId: ID!, $kws: [Float!]!) { vpp(id: $vppId) { strategy { allocations(instructionsKw: $kws) { setpoints { kw } } } } }';
    expect(await refusal(many, { ...variables, kws: [1000, 2000] })).toBeUndefined();
    expect(await refusal(many, { ...variables, kws: Array(500).fill(1000) })).toContain('TOO_COSTLY');
  });

  test("leave connections for others while one tenant's writes queue for a lock", async () => {
    const [busy, other] = [await server.createTenant(), await server.createTenant()];
    const { vpp } = await importInto(busy, smallCase());
    const holder = await connect(server.databaseUrl!);
    await holder.query(`BEGIN; SELECT FROM "Vpp" WHERE id = '${vpp.id}' FOR UPDATE`);
    const rename = 'mutation ($id: ID!) { vppUpdate(id: $id, input: { name: "New" }) { vpp { name } } }';
    const writes = Promise.all(Array.from({ length: 40 }, () => busy.data(rename, vpp)));
    const waiting = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'`;
    await eventually(async () => expect(await server.sql(waiting)).toHaveLength(12));

    expect(await other.data('{ vpps { totalCount } }')).toEqual({ vpps: { totalCount: 0 } });
    await holder.end();
    expect(await writes).toEqual(Array(40).fill({ vppUpdate: { vpp: { name: 'New' } } }));
  });
});

describe('configured limits', () => {
  const server = useTestServer({
    now: SMALL_NOON,
    worker: false,
    env: {
      VPP_ATLAS_MAX_REQUEST_MB: '0.25',
      VPP_ATLAS_MAX_DERS_PER_VPP: '2',
      VPP_ATLAS_MAX_BUSES_PER_NETWORK: '2',
      VPP_ATLAS_MAX_DAYS_PER_IMPORT: '1',
      VPP_ATLAS_MAX_QUEUED_JOBS: '2',
      VPP_ATLAS_MAX_SUBSCRIPTIONS: '2',
    },
  });

  test('bound a body and a message alike', async () => {
    const tenant = await server.createTenant();
    const query = (bytes: number) => `{ __typename } #${'x'.repeat(bytes)}`;
    expect((await tenant.request(query(260_000))).errors).toBeUndefined();
    expect((await tenant.requestOverSocket(query(260_000))).errors).toBeUndefined();
    const response = await tenant.post(JSON.stringify({ query: query(263_000) }));
    expect([response.status, await response.json()]).toEqual([
      413,
      {
        errors: [
          {
            message: 'The request is larger than the limit of 262144 bytes.',
            extensions: { code: 'TOO_LARGE' },
          },
        ],
      },
    ]);
    await expect(tenant.requestOverSocket(query(263_000))).rejects.toMatchObject({ code: 1009 });
  });

  test.each([
    ['DERs', { ders: [...smallCase().ders, { ...smallCase().ders[0], name: 'third' }] }],
    ['buses', { network: { ...smallNetwork, buses: [...smallNetwork.buses, { name: 'c' }] } }],
    ['days', { days: [{ date: SMALL_DATE }, { date: '2027-06-02' }] }],
  ])('refuse a case with too many %s, and store nothing', async (what, changes) => {
    const tenant = await server.createTenant();
    const { userErrors } = await importInto(tenant, smallCase(changes));
    expect(userErrors).toMatchObject([{ code: 'LIMIT_EXCEEDED', message: expect.stringContaining(what) }]);
    expect((await tenant.data('{ vpps { totalCount } }')).vpps.totalCount).toBe(0);
  });

  test("bound each tenant's queued jobs", async () => {
    const [tenant, other] = [await server.createTenant(), await server.createTenant()];
    const codes = [];
    for (const client of [tenant, tenant, tenant, other])
      codes.push((await importInto(client, smallCase())).userErrors[0]?.code);
    expect(codes).toEqual([undefined, undefined, 'LIMIT_EXCEEDED', undefined]);
  });

  test("bound each tenant's subscriptions, and free a place when one closes", async () => {
    const [tenant, other] = [await server.createTenant(), await server.createTenant()];
    for (const client of [tenant, other]) await importInto(client, smallCase());
    const jobs = 'subscription { jobUpdated(after: "0") { job { status } } }';
    const open = [await tenant.subscribe(jobs), await tenant.subscribe(jobs)];
    for (const subscription of open) await subscription.next();
    expect((await tenant.requestOverSocket(jobs)).errors![0].extensions.code).toBe('LIMIT_EXCEEDED');
    expect((await other.requestOverSocket(jobs)).errors).toBeUndefined();
    await open[0].close();
    await eventually(async () => expect((await tenant.requestOverSocket(jobs)).errors).toBeUndefined());
  });
});

describe('the request rate', () => {
  const server = useTestServer({ worker: false, env: { VPP_ATLAS_MAX_REQUESTS_PER_SECOND: '1' } });

  test("is a tenant's own, over both transports", async () => {
    const [tenant, other] = [await server.createTenant(), await server.createTenant()];
    const response = await eventually(async () => {
      const answer = await tenant.post('{"query": "{ __typename }"}');
      expect(answer.status).toBe(429);
      return answer;
    });
    expect(response.headers.get('retry-after')).toBe('1');
    const refusal = await response.json();
    expect(refusal.errors[0].extensions).toEqual({ code: 'RATE_LIMITED', retryable: true });
    await eventually(async () => expect(await tenant.requestOverSocket('{ __typename }')).toEqual(refusal));
    expect((await other.request('{ __typename }')).errors).toBeUndefined();
  });

  test('allows two seconds of requests at once, and then refills evenly', () => {
    const rates = new RateLimiter();
    const allowedAt = (nowMs: number) =>
      Array.from({ length: 99 }, () => rates.allows('a', 10, 1, nowMs)).filter(Boolean).length;
    expect([0, 0, 500, 60_000].map(allowedAt)).toEqual([20, 0, 5, 20]);
  });
});
