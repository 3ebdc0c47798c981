import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { ApiClient } from '../support/apiClient.js';
import { SMALL_NOON } from '../support/smallCase.js';
import { tableDigests } from '../support/tableDigests.js';
import { connect } from '../support/testDatabase.js';
import { useTestServer } from '../support/testServer.js';
import { rootFields } from './rootFields.js';
import {
  idPaths,
  nestedFieldsWithIds,
  operationFor,
  type Path,
  roots,
  valueAt,
  withValueAt,
} from './schemaWalk.js';
import { buildWorld, type Ids, type World } from './world.js';

const server = useTestServer({
  now: SMALL_NOON,
  worker: false,
  expectsErrors: true,
  env: { VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'true' },
});
const RANKS = ['VIEWER', 'OPERATOR', 'ADMIN', 'OWNER'];
let superuser: pg.Client;
const storedRows = () => tableDigests(superuser);

let own: World;
let rival: World;
/** Of a second VPP of the tenant, on the same network, which its confined keys must not see. */
let sibling: Partial<Ids>;
const callers: Record<string, ApiClient> = {};

async function callerOf({ admin, ids }: World, rank: string): Promise<ApiClient> {
  if (rank === 'ROOT' || rank === 'OWNER') return rank === 'ROOT' ? server.root : admin;
  return admin.createKey({ name: rank, role: rank, vppIds: rank === 'ADMIN' ? [ids.vppId] : undefined });
}

afterAll(() => superuser.end());
beforeAll(async () => {
  superuser = await connect(server.databaseUrl!);
  [own, rival] = [await buildWorld(server), await buildWorld(server)];
  sibling = await own.addVpp();
  delete sibling.networkId;
  for (const rank of [...RANKS, 'ROOT']) callers[rank] = await callerOf(own, rank);
});

/** Each caller who must not reach some ids, with those ids. */
const outsiders = (): [ApiClient, Partial<Ids>][] => [
  [callers.OWNER, rival.ids],
  [callers.ADMIN, sibling],
];

/** Asks with an id that is another's, and expects the very answer that an unknown id gets. */
async function expectUnknown(
  ask: (args: object) => Promise<object>,
  args: object,
  path: Path,
  foreignId: string,
) {
  const answerTo = async (id: string) =>
    JSON.stringify(await ask(withValueAt(args, path, id))).replaceAll(id, 'ID');
  const answer = await answerTo(foreignId);
  expect(answer).toBe(await answerTo(randomUUID()));
  expect(answer).not.toContain('INTERNAL_SERVER_ERROR');
  return answer;
}

test('the table covers the schema, and no more', () => {
  expect(Object.keys(rootFields).sort()).toEqual(roots.map(({ name }) => name).sort());
});

describe.each(roots)('$kind $name', ({ kind, name, field }) => {
  const { needs, args: argsOf = () => ({}) } = rootFields[name] ?? {};
  const query = (args: object) => operationFor(kind, field, args, kind === 'mutation' ? 2 : 3);
  const overSocket = (caller: ApiClient, args) => caller.requestOverSocket(query(args), args);
  const ask = (caller: ApiClient, args) =>
    kind === 'subscription' ? overSocket(caller, args) : caller.request(query(args), args);

  test('is refused with no key, the root key or too low a role, and changes nothing', async () => {
    const [args, before] = [argsOf(own.ids), await storedRows()];
    const stranger = new ApiClient(server);
    expect((await stranger.request(query(args), args)).errors![0].extensions.code).toBe('UNAUTHENTICATED');
    await expect(overSocket(stranger, args)).rejects.toMatchObject({ code: 4403 });

    const tooLow = { ANY_KEY: [], ROOT: RANKS }[needs] ?? ['ROOT', ...RANKS.slice(0, RANKS.indexOf(needs))];
    for (const rank of tooLow) {
      for (const { data, errors } of [
        await ask(callers[rank], args),
        await overSocket(callers[rank], args),
      ]) {
        expect([rank, data?.answer ?? null, errors?.[0].extensions.code]).toEqual([rank, null, 'FORBIDDEN']);
      }
    }
    expect(await storedRows()).toEqual(before);
  });

  if (needs !== 'ROOT' && idPaths(field).length > 0) {
    test("takes another tenant's or another VPP's id for an unknown one, and changes nothing", async () => {
      const [args, before] = [argsOf(own.ids), await storedRows()];
      for (const [caller, foreign] of outsiders()) {
        const allForeign = argsOf({ ...own.ids, ...foreign });
        for (const path of idPaths(field)) {
          expect([path, valueAt(args, path)]).toEqual([path, expect.any(String)]);
          const foreignId = valueAt(allForeign, path);
          if (foreignId === valueAt(args, path)) continue;
          await expectUnknown((variables) => ask(caller, variables), args, path, foreignId);
          await expectUnknown((variables) => ask(caller, variables), allForeign, path, foreignId);
        }
      }
      expect(await storedRows()).toEqual(before);
    });
  }

  if (kind !== 'mutation') {
    test('answers the lowest role that may ask, and shows nothing foreign', async () => {
      const args = argsOf(own.ids);
      const { data, errors } = await ask(callers[needs] ?? callers.VIEWER, args);
      expect([errors, data.answer]).toEqual([undefined, expect.anything()]);
      for (const [caller, foreign] of outsiders()) {
        const answer = JSON.stringify(await ask(caller, args));
        expect(Object.values(foreign).filter((id) => answer.includes(id))).toEqual([]);
      }
    });
    return;
  }

  test('works for the lowest role that may ask, but not without its audit entry', async () => {
    const world = await buildWorld(server);
    const [caller, args] = [await callerOf(world, needs), argsOf(world.ids)];
    const isAudited = name !== 'tenantDelete';
    if (isAudited) {
      const before = await storedRows();
      await superuser.query('ALTER TABLE "AuditEntry" ADD CONSTRAINT closed CHECK (false) NOT VALID');
      const { errors } = await ask(caller, args).finally(() =>
        superuser.query('ALTER TABLE "AuditEntry" DROP CONSTRAINT closed'),
      );
      expect(errors?.[0].extensions.code).toBe('INTERNAL_SERVER_ERROR');
      expect(await storedRows()).toEqual(before);
    }

    const { data, errors } = await ask(caller, args);
    expect([errors, data.answer.userErrors]).toEqual([undefined, []]);
    if (isAudited) {
      const {
        rows: [entry],
      } = await superuser.query('SELECT * FROM "AuditEntry" ORDER BY position DESC LIMIT 1');
      expect(entry).toMatchObject({
        action: name,
        actorName: { ROOT: 'root', OWNER: 'First key' }[needs] ?? needs,
      });
    }
    await server.root.request('mutation ($id: ID!) { tenantDelete(id: $id) { deletedId } }', {
      id: world.admin.id,
    });
  });
});

describe.each(nestedFieldsWithIds)('$type.$name', ({ type, field }) => {
  const REQUIRED = {
    allocationsCsv: { instructionsKw: [50] },
    whatIf: { input: { ders: [{ costPerKwh: 1 }] } },
  };
  const parents = {
    Vpp: [],
    OperatingDay: ['operatingDay'],
    Repository: ['repository'],
    Strategy: ['strategy'],
    Region: ['strategy', 'region(instructionKw: 50)'],
    Allocation: ['allocation(instructionKw: 50)'],
    Dispatch: ['dispatches', 'nodes'],
  }[type];

  test.each(idPaths(field).map((path) => [path.join('.'), path]))(
    "takes another's id at %s for an unknown one",
    async (_, path) => {
      const args = withValueAt(REQUIRED[field.name], path, own.ids.derId);
      const around = (text: string) =>
        [`vpp(id: "${own.ids.vppId}")`, ...parents].reduceRight(
          (inner, parent) => `${parent} { ${inner} }`,
          text,
        );
      const query = operationFor('query', field, args, 2, around);
      const ownAnswer = await callers.VIEWER.request(query, args);
      expect(ownAnswer.errors).toBeUndefined();

      for (const [caller, { derId }] of outsiders()) {
        const answer = await expectUnknown(
          (variables) => caller.request(query, variables),
          args,
          path,
          derId!,
        );
        expect(answer).not.toBe(JSON.stringify(ownAnswer).replaceAll(own.ids.derId, 'ID'));
      }
    },
  );
});

test.each(roots.filter(({ kind }) => kind === 'subscription'))(
  "$name with no filter skips other tenants' and other VPPs' events",
  async ({ field }) => {
    const world = await buildWorld(server);
    const last = await world.addVpp();
    const confined = await world.admin.createKey({ role: 'VIEWER', vppIds: [last.vppId] });
    const args = { after: '0' };
    const firstEvent = async (caller: ApiClient) =>
      JSON.stringify(await caller.requestOverSocket(operationFor('subscription', field, args, 3), args));
    expect(await firstEvent(world.admin)).toContain(world.ids.vppId);
    expect(await firstEvent(confined)).toContain(last.vppId);
  },
);

test("an operator changes a DER's price and state, but not what it is", async () => {
  const { errors } = await callers.OPERATOR.request(
    'mutation ($derId: ID!) { derUpdate(id: $derId, input: { costPerKwh: 1, maxKw: 1 }) { der { id } } }',
    own.ids,
  );
  expect(errors![0].extensions.code).toBe('FORBIDDEN');
});

test('a confined admin changes its own VPP, and no other', async () => {
  const rename = async (id?: string) =>
    (
      await callers.ADMIN.data(
        'mutation ($id: ID!) { vppUpdate(id: $id, input: { name: "Mine" }) { userErrors { code } } }',
        { id },
      )
    ).vppUpdate.userErrors;
  expect(await rename(own.ids.vppId)).toEqual([]);
  expect(await rename(sibling.vppId)).toEqual([{ code: 'NOT_FOUND' }]);
});

test('a confined admin neither sees nor connects to a network that its VPPs are not on', async () => {
  const { ADMIN } = callers;
  expect(
    await ADMIN.data(
      'query ($spareNetworkId: ID!) { network(id: $spareNetworkId) { id } networks { nodes { id } } }',
      own.ids,
    ),
  ).toEqual({
    network: null,
    networks: { nodes: [{ id: own.ids.networkId }] },
  });
  const { errors } = await ADMIN.request(
    'mutation ($vppId: ID!, $spareNetworkId: ID!) { vppUpdate(id: $vppId, input: { networkId: $spareNetworkId }) { vpp { id } } }',
    own.ids,
  );
  expect(errors![0].extensions.code).toBe('FORBIDDEN');
});
