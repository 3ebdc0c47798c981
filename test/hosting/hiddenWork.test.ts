import type { ApiClient } from '../support/apiClient.js';
import { generateCase } from '../support/generateCase.js';
import { importCase } from '../support/importCase.js';
import { SMALL_DATE, SMALL_NOON } from '../support/smallCase.js';
import { useTestServer } from '../support/testServer.js';

const server = useTestServer({ now: SMALL_NOON, env: { VPP_ATLAS_MAX_COST: '8000' } });
const vppCase = generateCase({ derCount: 600, busCount: 400, networkModel: 'NONE', date: SMALL_DATE });
const variables = { vppId: '', json: JSON.stringify(vppCase), ids: Array(2000).fill('x'.repeat(36)) };
let tenant: ApiClient;

beforeAll(async () => {
  tenant = await server.createTenant();
  const profiles = Object.fromEntries(Object.keys(vppCase.days[0].profiles!).map((name) => [name, 1]));
  const flat = { ...vppCase, periodMinutes: 60, days: [{ date: SMALL_DATE, profiles }] };
  variables.vppId = (await importCase(tenant, flat)).vppId;
});

/** Asks for a field of the VPP once for each of its first DERs. */
const repeated =
  (field: string, declared = '') =>
  (times: number) =>
    `query ($vppId: ID! ${declared}) { vpp(id: $vppId) { ders(first: ${times}) { nodes { vpp { ${field} } } } } }`;

const dryRuns = (times: number) => {
  const dryRun = (i: number) => `i${i}: caseImport(json: $json, dryRun: true) { __typename }`;
  return `mutation ($json: String!) { ${Array.from({ length: times }, (_, i) => dryRun(i)).join(' ')} }`;
};

test.each([
  ['a search of the DERs', repeated('ders(first: 0) { totalCount }'), 600],
  ["a strategy's buses", repeated('strategy { busLoads(first: 0) { name } }'), 600],
  ['a case file with no days', repeated('caseFile(from: "2099-01-01")'), 10],
  ['a count of jobs', repeated('jobs(first: 0) { totalCount }'), 100],
  ['a count of dispatches', repeated('dispatches(first: 0) { totalCount }'), 100],
  ['totals by day', repeated('dispatchTotalsByDay { date }'), 100],
  ['totals by DER', repeated('dispatchTotalsByDer { totalCount }'), 100],
  ['an export of dispatches', repeated('dispatchesCsv'), 100],
  [
    'a long variable',
    repeated('operatingDay { busLoads(buses: $ids, first: 0) { totalCount } }', '$ids: [String!]'),
    25,
  ],
  [
    'a long literal',
    repeated(`operatingDay { busLoads(buses: [${'"" '.repeat(1500)}], first: 0) { totalCount } }`),
    25,
  ],
  ['one file under many aliases', dryRuns, 50],
])('work that does not show in the answer is charged: %s', async (_, queryOf, tooMany) => {
  expect((await tenant.request(queryOf(1), variables)).errors).toBeUndefined();
  const { errors } = await tenant.request(queryOf(tooMany), variables);
  expect(errors?.[0].extensions.code).toBe('TOO_COSTLY');
});
