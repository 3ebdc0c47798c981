import { readFileSync } from 'node:fs';
import path from 'node:path';
import { processRecord } from '../../src/store/embedded/processRecord.js';
import type { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { ServerProcess, stopProcesses } from '../support/serverProcess.js';
import { smallCase } from '../support/smallCase.js';
import { connect, createDatabase } from '../support/testDatabase.js';
import { blocked, DATE, openSmallVpp, reachesPrice } from './fixtures.js';

afterEach(stopProcesses);

function embeddedPostgres({ dataDir }: ServerProcess) {
  const [pid, , , port] = readFileSync(path.join(dataDir, 'postgres/postmaster.pid'), 'utf8').split('\n');
  const password = readFileSync(path.join(dataDir, 'postgres.password'), 'utf8').trim();
  return { pid: Number(pid), url: `postgresql://postgres:${password}@127.0.0.1:${port}/postgres` };
}

/** Starts a job of two days, and holds it where the second day's strategies are written but not committed. */
async function startHeldJob(tenant: ApiClient, databaseUrl: string) {
  const nextDate = new Date(Date.parse(DATE) + 86_400_000).toISOString().slice(0, 10);
  const holder = await connect(databaseUrl);
  await holder.on('error', () => {}).query(`
    SELECT pg_advisory_lock(1);
    CREATE FUNCTION hold() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      PERFORM pg_advisory_xact_lock_shared(1) FROM "Period" WHERE id = NEW."periodId" AND date = '${nextDate}';
      RETURN NULL;
    END $$;
    CREATE TRIGGER hold AFTER INSERT ON "Strategy" FOR EACH ROW EXECUTE FUNCTION hold()`);
  const json = JSON.stringify(smallCase({ days: [{ date: DATE }, { date: nextDate }] }));
  const { vpp, job } = (await tenant.data(operation('ImportCase'), { json })).caseImport;
  await blocked(databaseUrl);

  async function expectWhole(status: string, periodsDone: number) {
    const found = await tenant.data(`{
      job(id: "${job.id}") { status periodsDone }
      vpp(id: "${vpp.id}") { repositories { nodes { strategies { version allocation(instructionKw: 150) { costPerHour } } } } }
    }`);
    expect(found.job).toEqual({ status, periodsDone });
    expect(found.vpp.repositories.nodes.flatMap(({ strategies }) => strategies)).toEqual(
      Array(periodsDone).fill({ version: 1, allocation: { costPerHour: expect.closeTo(20) } }),
    );
  }
  await eventually(() => expectWhole('RUNNING', 24));
  return { expectWhole, release: () => holder.end() };
}

test('a worker is killed in mid-job: nothing partial shows, and the next one finishes it', async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const [api, worker] = await Promise.all(
    ['api', 'worker'].map((role) => new ServerProcess({ args: ['--role', role], env }).start()),
  );
  const tenant = await api.root.createTenant();
  const job = await startHeldJob(tenant, env.DATABASE_URL);

  await worker.stop('SIGKILL');
  await job.release();
  await job.expectWhole('RUNNING', 24);
  await worker.start();
  await settled(tenant);
  await job.expectWhole('SUCCEEDED', 48);
});

test('the whole server is killed in mid-job, then its database, and nothing acknowledged is lost', async () => {
  const server = await new ServerProcess().start();
  const tenant = await server.root.createTenant();
  const vpp = await openSmallVpp(tenant);
  const orphan = embeddedPostgres(server);
  const job = await startHeldJob(tenant, orphan.url);
  const first = await vpp.dispatch('first');
  await vpp.setCost(0.15);

  await server.stop('SIGKILL');
  expect(processRecord(orphan.pid)).toBeDefined();
  await job.release();
  await server.start();
  expect(processRecord(orphan.pid)).toBeUndefined();
  await settled(tenant);
  await job.expectWhole('SUCCEEDED', 48);
  expect(await vpp.dispatch('first')).toEqual(first);
  await reachesPrice(vpp, 0.15);

  // The database alone: the server starts it again.
  await vpp.setCost(0.16);
  process.kill(embeddedPostgres(server).pid, 'SIGKILL');
  await eventually(async () => expect((await vpp.dispatch('second')).errors).toBeUndefined());
  await reachesPrice(vpp, 0.16);

  // Both at once, as in a power cut.
  const third = await vpp.dispatch('third');
  await server.stop('SIGKILL');
  process.kill(embeddedPostgres(server).pid, 'SIGKILL');
  await server.start();
  expect(await vpp.dispatch('third')).toEqual(third);
  expect(third.data.dispatchCreate.dispatch.allocation.costPerHour).toBeCloseTo(8);

  const last = embeddedPostgres(server);
  expect(await server.stop()).toBe(0);
  expect(processRecord(last.pid)).toBeUndefined();
}, 240_000);
