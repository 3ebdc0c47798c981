import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import { importCase } from '../support/importCase.js';
import { SMALL_NOON, smallCase } from '../support/smallCase.js';
import { tableNames } from '../support/tableDigests.js';
import { connect, createDatabase, runSql } from '../support/testDatabase.js';
import { TestServer, useTestServer } from '../support/testServer.js';
import { fillTables } from './fillTables.js';
import { buildWorld, type World } from './world.js';

describe('the database alone', () => {
  const server = useTestServer({
    now: SMALL_NOON,
    worker: false,
    env: { VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'true' },
  });
  let own: World;
  let rival: World;
  let superuser: pg.Client;
  let tables: string[];
  const tenantColumn = (table: string) => (table === 'Tenant' ? 'id' : '"tenantId"');
  const asOwn = (sql: string) => server.services.db.withTenant(own.admin.id, (tx) => tx.$queryRawUnsafe(sql));

  beforeAll(async () => {
    [own, rival] = [await buildWorld(server), await buildWorld(server)];
    for (const world of [own, rival]) await fillTables(world);
    superuser = await connect(server.databaseUrl!);
    tables = await tableNames(superuser);
  });
  afterAll(() => superuser.end());

  test('forces the tenant policy on every table, and has no other policy but those of signing in', async () => {
    const rows = await server.sql(`
      SELECT tablename, policyname, cmd, qual, relforcerowsecurity AND relrowsecurity AS forced
      FROM pg_policies JOIN pg_class ON oid = format('%I', tablename)::regclass WHERE schemaname = 'public'`);
    const isolating = rows.filter(({ policyname }) => policyname === 'tenant_isolation');
    expect(isolating.map(({ tablename }) => tablename).sort()).toEqual(tables.toSorted());
    for (const { tablename, cmd, qual, forced } of isolating) {
      const expected = `(${tenantColumn(tablename)} = ( SELECT current_tenant() AS current_tenant))`;
      expect([tablename, cmd, qual, forced]).toEqual([tablename, 'ALL', expected, true]);
    }
    const others = rows.filter((row) => !isolating.includes(row));
    expect(others.map(({ tablename, cmd }) => `${cmd} ${tablename}`).sort()).toEqual([
      'SELECT ApiKey',
      'SELECT Tenant',
    ]);
  });

  test('has the tenant in every foreign key, since their checks pass over the policies', async () => {
    const keys = await server.sql(`SELECT pg_get_constraintdef(oid) AS text FROM pg_constraint
      WHERE contype = 'f' AND connamespace = 'public'::regnamespace`);
    expect(keys.length).toBeGreaterThanOrEqual(tables.length - 1);
    expect(keys.filter(({ text }) => !/^FOREIGN KEY \([^)]*"tenantId"/.test(text))).toEqual([]);
  });

  test("shows a query that names no tenant nothing, and one without a filter only its tenant's rows", async () => {
    for (const table of tables) {
      const sql = `SELECT DISTINCT ${tenantColumn(table)} AS tenant FROM "${table}"`;
      expect([table, (await superuser.query(sql)).rowCount]).toEqual([table, 2]);
      expect([table, await asOwn(sql)]).toEqual([table, [{ tenant: own.admin.id }]]);
      // The pool hands out the connection that has just served a tenant.
      expect([table, (await server.services.db.pool.query(sql)).rows]).toEqual([table, []]);
    }
  });

  test("refuses to write another tenant's rows, or rows of no tenant", async () => {
    const { vppId, tenantId } = rival.ids;
    expect(await asOwn(`UPDATE "Vpp" SET name = 'Taken' WHERE id = '${vppId}' RETURNING id`)).toEqual([]);
    expect(await asOwn(`DELETE FROM "Vpp" WHERE id = '${vppId}' RETURNING id`)).toEqual([]);
    await expect(asOwn(`UPDATE "ApiKey" SET "tenantId" = '${tenantId}'`)).rejects.toThrow(
      'row-level security',
    );
    await expect(asOwn(`UPDATE "Vpp" SET "networkId" = '${rival.ids.networkId}'`)).rejects.toThrow(
      'foreign key',
    );
    const insert = `INSERT INTO "Tenant" (id, name) VALUES ('new', 'New')`;
    await expect(server.services.db.pool.query(insert)).rejects.toThrow('row-level security');
  });

  test('lets the server neither edit the audit log nor turn a policy off', async () => {
    await expect(asOwn('DELETE FROM "AuditEntry"')).rejects.toThrow('permission denied');
    await expect(asOwn(`UPDATE "AuditEntry" SET action = ''`)).rejects.toThrow('permission denied');
    await expect(asOwn('ALTER TABLE "Vpp" DISABLE ROW LEVEL SECURITY')).rejects.toThrow('must be owner');
  });

  test('keeps no row of a deleted tenant, and all of the others', async () => {
    await server.root.data('mutation ($id: ID!) { tenantDelete(id: $id) { deletedId } }', {
      id: rival.admin.id,
    });
    for (const table of tables) {
      const { rows } = await superuser.query(
        `SELECT DISTINCT ${tenantColumn(table)} AS tenant FROM "${table}"`,
      );
      expect([table, rows]).toEqual([table, [{ tenant: own.admin.id }]]);
    }
  });
});

describe("the server's role", () => {
  async function createRole(attributes: string) {
    const name = `role_${randomUUID().slice(0, 8)}`;
    await runSql(process.env.TEST_POSTGRES_URL!, `CREATE ROLE ${name} PASSWORD 'secret' ${attributes}`);
    return name;
  }
  const urlFor = (role: string, url: string) =>
    Object.assign(new URL(url), { username: role, password: 'secret' }).href;

  async function databaseOwnedBy(owner: string) {
    const url = await createDatabase({ migrated: false });
    await runSql(url, `ALTER DATABASE ${new URL(url).pathname.slice(1)} OWNER TO ${owner}`);
    return url;
  }

  /** The role that it serves as, once it has shown that it works. */
  async function servingRole(databaseUrl: string, env: Record<string, string>) {
    const server = new TestServer({ databaseUrl, env, now: SMALL_NOON });
    await server.start();
    try {
      const { vppId } = await importCase(await server.createTenant(), smallCase());
      const other = await server.createTenant();
      expect(await other.data('query ($vppId: ID!) { vpp(id: $vppId) { id } }', { vppId })).toEqual({
        vpp: null,
      });
      return (await server.services.db.pool.query('SELECT current_user')).rows[0].current_user;
    } finally {
      await server.stop();
    }
  }

  test.each(['BYPASSRLS', 'SUPERUSER'])('is refused if it has %s', async (attribute) => {
    const role = await createRole(attribute);
    const server = new TestServer({ env: { VPP_ATLAS_DATABASE_ROLE: role } });
    await expect(server.start()).rejects.toThrow(`Refusing to serve: the database role "${role}" bypasses`);
  });

  test('is refused if it is the login, for want of another, and that has BYPASSRLS', async () => {
    const owner = await createRole('LOGIN BYPASSRLS');
    const server = new TestServer({ databaseUrl: urlFor(owner, await databaseOwnedBy(owner)) });
    await expect(server.start()).rejects.toThrow(`the database role "${owner}" bypasses`);
  });

  test("is refused if a table's policy was turned off", async () => {
    const databaseUrl = await createDatabase();
    await runSql(databaseUrl, 'ALTER TABLE "Der" DISABLE ROW LEVEL SECURITY');
    await expect(new TestServer({ databaseUrl }).start()).rejects.toThrow('row-level security on "Der"');
  });

  test('is made by the owner of a managed database', async () => {
    const owner = await createRole('LOGIN CREATEROLE');
    const env = { VPP_ATLAS_DATABASE_ROLE: `${owner}_app` };
    expect(await servingRole(urlFor(owner, await databaseOwnedBy(owner)), env)).toBe(`${owner}_app`);
  });

  test('can be a login of its own, with the owner only migrating', async () => {
    const [owner, app] = [await createRole('LOGIN'), await createRole('LOGIN')];
    const url = await databaseOwnedBy(owner);
    const env = { VPP_ATLAS_DATABASE_ROLE: app, VPP_ATLAS_MIGRATION_URL: urlFor(owner, url) };
    expect(await servingRole(urlFor(app, url), env)).toBe(app);
  });

  test('is the owner, still bound by the policies, where that may not make roles', async () => {
    const owner = await createRole('LOGIN');
    expect(await servingRole(urlFor(owner, await databaseOwnedBy(owner)), {})).toBe(owner);
  });
});
