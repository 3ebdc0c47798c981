import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { near } from '../operation/fixtures.js';
import { ApiClient } from '../support/apiClient.js';
import { settled } from '../support/importCase.js';
import { SMALL_NOON } from '../support/smallCase.js';
import { createDatabase, runSql } from '../support/testDatabase.js';
import { TestServer } from '../support/testServer.js';
import { CONTENTS_FILE, DUMP_FILE, DUMP_KEY, READ_BACK } from './databaseDump.js';

const { rowCounts, answer } = JSON.parse(readFileSync(CONTENTS_FILE, 'utf8'));
const server = new TestServer({ now: SMALL_NOON, worker: false });
const tenant = new ApiClient(server, DUMP_KEY);

beforeAll(async () => {
  server.databaseUrl = await createDatabase({ migrated: false });
  await server.sql(readFileSync(DUMP_FILE, 'utf8'));
  await server.start();
});
afterAll(() => server.stop());

test('no migration that the dump went through has been edited since', async () => {
  for (const { migration_name: name, checksum } of await server.sql('SELECT * FROM _prisma_migrations')) {
    const sql = readFileSync(new URL(`../../prisma/migrations/${name}/migration.sql`, import.meta.url));
    expect([name, createHash('sha256').update(sql).digest('hex')]).toEqual([name, checksum]);
  }
});

test('the migrated dump has the columns of a new database', async () => {
  const columns = `SELECT table_name, column_name, udt_name, is_nullable, column_default
    FROM information_schema.columns WHERE table_schema = 'public' ORDER BY 1, 2`;
  expect(await server.sql(columns)).toEqual(await runSql(await createDatabase(), columns));
});

test('it reads back whole', async () => {
  for (const [table, count] of Object.entries(rowCounts)) {
    expect([table, count]).not.toEqual([table, 0]);
    expect(await server.sql(`SELECT '${table}' AS table, count(*)::int FROM "${table}"`)).toEqual([
      { table, count },
    ]);
  }
  expect(await tenant.data(READ_BACK)).toEqual(near(answer));
});

test('its events can be replayed, and its queued jobs finish', async () => {
  const { data } = await tenant.requestOverSocket(
    'subscription { dispatchCreated(after: "0") { dispatch { instructionKw } } }',
  );
  expect(data.dispatchCreated.dispatch).toEqual({ instructionKw: 50 });

  const queued = answer.jobs.nodes.filter(({ status }) => status === 'QUEUED');
  expect(queued).not.toEqual([]);
  await server.startWorker();
  await settled(tenant);
  for (const { id } of queued)
    expect(await tenant.data(`{ job(id: "${id}") { status } }`)).toEqual({ job: { status: 'SUCCEEDED' } });
});
