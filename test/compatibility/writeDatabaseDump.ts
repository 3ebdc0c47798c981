// Makes the dump of the first database format. It needs an installed PostgreSQL, for its pg_dump.
// Once that format is released the dump must stay as it is: that it is old is what makes it a test.
import { execFileSync } from 'node:child_process';
import { chmodSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { hashSecret } from '../../src/services/access/apiKeys.js';
import { fillTables } from '../access/fillTables.js';
import { buildWorld } from '../access/world.js';
import { ApiClient } from '../support/apiClient.js';
import { generateCase } from '../support/generateCase.js';
import { operation } from '../support/operations.js';
import { stopProcesses, temporaryFolder } from '../support/serverProcess.js';
import { SMALL_DATE, SMALL_NOON } from '../support/smallCase.js';
import { tableDigests } from '../support/tableDigests.js';
import { connect } from '../support/testDatabase.js';
import { TestPostgres } from '../support/testPostgres.js';
import { TestServer } from '../support/testServer.js';
import { CONTENTS_FILE, DUMP_FILE, DUMP_KEY, READ_BACK } from './databaseDump.js';

const binaries = execFileSync('pg_config', ['--bindir'], { encoding: 'utf8' }).trim();
const folder = temporaryFolder();
// Unlike the embedded one, an older PostgreSQL must be able to walk the path to its data.
chmodSync(folder, 0o711);
const postgres = await new TestPostgres(folder, path.dirname(binaries)).start();
const env = { VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'true' };
// With no worker, jobs are left in the queue, as they are when a server is stopped for an upgrade.
const server = new TestServer({ databaseUrl: postgres.url, now: SMALL_NOON, worker: false, env });
const superuser = await connect(postgres.url);
try {
  await server.start();
  const world = await buildWorld(server);
  await fillTables(world);
  const mixed = generateCase({
    derCount: 10,
    busCount: 6,
    committedTurbines: 1,
    networkModel: 'AC_SAFE',
    date: SMALL_DATE,
  });
  const { caseImport } = await world.admin.data(operation('ImportCase'), { json: JSON.stringify(mixed) });
  await world.admin.data(operation('Dispatch'), {
    vppId: caseImport.vpp.id,
    at: SMALL_NOON,
    kw: 3000,
    key: 'mixed',
  });

  // Nothing that looks like a real secret goes into the repository.
  await superuser.query(`UPDATE "ApiKey" SET "secretHash" = '${hashSecret(DUMP_KEY)}' WHERE role = 'ADMIN'`);
  await superuser.query(`UPDATE "Webhook" SET secret = 'whsec_dGVzdA=='`);
  const answer = await new ApiClient(server, DUMP_KEY).data(READ_BACK);
  const digests = Object.entries(await tableDigests(superuser));
  const rowCounts = Object.fromEntries(digests.map(([table, { rows }]) => [table, rows]));
  writeFileSync(CONTENTS_FILE, `${JSON.stringify({ rowCounts, answer })}\n`);

  const options = ['--no-owner', '--no-privileges', '--column-inserts', '--rows-per-insert=1000'];
  const dump = execFileSync(path.join(binaries, 'pg_dump'), [...options, postgres.url], { encoding: 'utf8' });
  // Without its comments and psql's own commands, any client can run it.
  writeFileSync(DUMP_FILE, dump.replace(/^(--|\\).*\n/gm, '').replace(/\n{3,}/g, '\n\n'));
} finally {
  await superuser.end();
  await server.stop();
  await postgres.stop();
  await stopProcesses();
}
