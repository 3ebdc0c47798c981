import { randomUUID } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { getOperationAST, parse, print, separateOperations } from 'graphql';
import { DATE, ieee33 } from '../operation/fixtures.js';
import { openVpp } from '../operation/vppClient.js';
import { operation, operationNames } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';

const root = new URL('../../', import.meta.url);
const pages = [
  ...readdirSync(root),
  ...readdirSync(new URL('docs', root)).map((file) => `docs/${file}`),
].filter((file) => /^(README|docs\/.*)\.md$/.test(file));
const examples = [
  ...pages.flatMap((page) =>
    [...readFileSync(new URL(page, root), 'utf8').matchAll(/^```graphql\n(.*?)^```/gms)].flatMap(
      ([, block]) =>
        Object.entries(separateOperations(parse(block))).map(([name, document]) => [
          page,
          name,
          print(document),
        ]),
    ),
  ),
  ...operationNames.map((name) => ['graphql/operations', name, operation(name)]),
];

const at = `${DATE}T23:00:00+08:00`;
const server = useTestServer({ now: at, env: { VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'true' } });
let tenant, vpp, values;

beforeAll(async () => {
  tenant = await server.createTenant();
  const { eventCursor } = await tenant.data('{ eventCursor }');
  vpp = await openVpp(tenant, ieee33());
  const { dispatch } = await vpp.dispatch(at, 1500);
  const { jobs } = await vpp.read('jobs { nodes { id } }');
  const json = JSON.stringify(ieee33());
  values = {
    vppId: vpp.vppId,
    derId: vpp.derIds.gt1,
    dispatchId: dispatch.id,
    id: jobs.nodes[0].id,
    at,
    from: at,
    to: `${DATE}T23:30:00+08:00`,
    date: DATE,
    kw: 1500,
    costPerKwh: 0.21,
    name: 'Example',
    json,
    base64: Buffer.from(json).toString('base64'),
    url: `${server.url}/healthz`,
  };
  // A subscription is given events to replay, where a list would take `after` for a page's cursor.
  values.subscription = { after: eventCursor };
});

function userErrorsIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return value.userErrors ?? Object.values(value).flatMap(userErrorsIn);
}

test('the API guide has examples', () => {
  expect(examples.filter(([page]) => page === 'docs/api.md').length).toBeGreaterThan(10);
});

test.each(examples)('%s: %s runs', async (_page, _name, text) => {
  const isSubscription = getOperationAST(parse(text)).operation === 'subscription';
  const client = /\btenant(s|Create)\b/.test(text) ? server.root : tenant;
  const { subscription, ...variables } = { ...values, key: randomUUID() };
  const { data, errors } = isSubscription
    ? await client.requestOverSocket(text, { ...variables, ...subscription })
    : await client.request(text, variables);
  expect(errors).toBeUndefined();
  expect(Object.values(data)).not.toContain(null);
  expect(userErrorsIn(data)).toEqual([]);
});
