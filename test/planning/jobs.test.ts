import { prune } from '../../src/services/planning/prune.js';
import { eventually } from '../support/eventually.js';
import { settled } from '../support/importCase.js';
import { stopProcesses } from '../support/serverProcess.js';
import { useTestServer } from '../support/testServer.js';
import * as f from './fixtures.js';
import { FAULTY_SOLVER, gatedCase } from './solverFaults.js';

const { DATE, faults, hour, mutate, openVpp, range, readJob, smallCase, startImport } = f;
const server = useTestServer({ solverScript: FAULTY_SOLVER, env: { VPP_ATLAS_MAX_QUEUED_JOBS: '15' } });
beforeEach(() => server.clock.set(hour(-12)));
afterAll(stopProcesses);

const WATCH = `subscription ($id: ID, $after: String) {
  jobUpdated(id: $id, after: $after) { cursor job { status periodsDone } } }`;

async function eventsToEnd(subscription) {
  const events = [];
  for (let result; (result = await subscription.next());) events.push(result.data.jobUpdated);
  return events;
}

test('a job is watched from its present state to its end, and can be replayed', async () => {
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  const { jobId: id } = await startImport(tenant, gate.vppCase);
  await gate.reached();
  const watch = await tenant.subscribe(WATCH, { id });
  expect((await watch.next()).data.jobUpdated.job).toEqual({ status: 'RUNNING', periodsDone: 0 });
  gate.open();
  const events = await eventsToEnd(watch);
  const done = events.map(({ job }) => job.periodsDone);
  expect(done).toEqual(done.toSorted((a, b) => a - b));
  expect(events.at(-1).job).toEqual({ status: 'SUCCEEDED', periodsDone: 24 });

  const replay = await eventsToEnd(await tenant.subscribe(WATCH, { id, after: '0' }));
  expect(replay.slice(2)).toEqual(events);
  for (const after of [undefined, events.at(-1).cursor]) {
    expect(await eventsToEnd(await tenant.subscribe(WATCH, { id, after }))).toMatchObject([
      { job: { status: 'SUCCEEDED' } },
    ]);
  }
});

test('a cancelled job publishes nothing more, and a retry finishes its work', async () => {
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  const vpp = await startImport(tenant, gate.vppCase);
  const id = vpp.jobId;
  await gate.reached();
  expect(faults(await mutate(tenant, 'jobRetry', { id }))).toEqual(['INVALID_STATE id']);
  expect((await mutate(tenant, 'jobCancel', { id }, 'job { status }')).job).toEqual({ status: 'CANCELLED' });
  gate.open();
  await server.stopWorker();
  expect(await vpp.column('version')).toEqual([]);
  await server.startWorker();

  expect(faults(await mutate(tenant, 'jobCancel', { id }))).toEqual(['INVALID_STATE id']);
  expect(await vpp.change('jobRetry', { id })).toMatchObject({ reason: 'REQUESTED', periodsTotal: 24 });
  expect(await vpp.column('version')).toEqual(Array(24).fill(1));
  const { jobs } = await vpp.read('jobs { nodes { status } }');
  expect(jobs.nodes).toEqual([{ status: 'SUCCEEDED' }, { status: 'CANCELLED' }]);
});

test('a job can be asked for, also for periods that have ended', async () => {
  const vpp = await openVpp(server);
  server.clock.set(hour(30));
  await vpp.change('jobStart', { vppId: vpp.vppId, from: hour(2.5), to: hour(4) });
  expect(await vpp.column('version')).toEqual(Array(24).fill(1).fill(2, 2, 4));
  expect(faults(await mutate(vpp.tenant, 'jobStart', { vppId: vpp.vppId, date: '2030-01-01' }))).toEqual([
    'NOT_FOUND',
  ]);
});

test('a change that comes during a solve is not lost, and the late result does not outlive it', async () => {
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  const vpp = await startImport(tenant, gate.vppCase);
  await gate.reached();
  const [turbine] = Object.keys(vpp.derIds);
  await mutate(tenant, 'costReport', {
    vppId: vpp.vppId,
    entries: [vpp.entry(turbine, 0, 24, { costPerKwh: 0.5 })],
  });
  expect((await vpp.dispatch(0, 150)).costPerHour).toBeCloseTo(25);
  gate.open();
  await settled(tenant);
  const prices = await vpp.strategies('stale derInputs(first: 1) { costPerKwh }');
  expect(prices).toEqual(Array(24).fill({ stale: false, derInputs: [{ costPerKwh: 0.5 }] }));
  expect((await vpp.column('version'))[0]).toBe(1);
});

test.each([
  ['vppDelete', ({ vppId }) => ({ id: vppId })],
  ['operatingDayDelete', ({ vppId }) => ({ vppId, date: DATE })],
])('%s in mid-job ends the job', async (name, argsOf) => {
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  const vpp = await startImport(tenant, gate.vppCase);
  await gate.reached();
  const watch = await tenant.subscribe(WATCH, { id: vpp.jobId });
  await watch.next();
  expect(faults(await mutate(tenant, name, argsOf(vpp)))).toEqual([]);
  gate.open();
  expect((await eventsToEnd(watch)).map(({ job }) => job.status)).toEqual(['CANCELLED']);
});

test("one tenant's many stuck jobs do not hold up another's recalculation", async () => {
  const other = await openVpp(server);
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  // The first round is let through, so that what is stuck is bulk work.
  const vppCase = { ...gate.vppCase, days: [{ date: '2027-05-31' }, gate.vppCase.days[0]] };
  for (let count = 0; count < 14; count++) await startImport(tenant, vppCase);
  await gate.reached();

  await other.report('availabilityReport', [other.entry('pv', 1, 2, { availableKw: 0 })]);
  expect((await other.column('maxKw'))[1]).toBe(100);
  expect((await tenant.data('{ jobs(statuses: [SUCCEEDED]) { totalCount } }')).jobs.totalCount).toBe(0);
  gate.open();
  await settled(tenant);
});

test('requests for work are limited for each tenant, and news is still taken', async () => {
  const vpp = await openVpp(server);
  const { tenant, vppId } = vpp;
  await server.stopWorker();
  const started = await Promise.all(range(0, 17).map(() => mutate(tenant, 'jobStart', { vppId })));
  expect(started.flatMap(faults)).toEqual(['LIMIT_EXCEEDED', 'LIMIT_EXCEEDED']);
  expect(faults(await mutate(tenant, 'caseImport', { json: JSON.stringify(smallCase()) }))).toEqual([
    'LIMIT_EXCEEDED',
  ]);
  expect((await tenant.data('{ vpps { totalCount } }')).vpps.totalCount).toBe(1);
  const entries = [vpp.entry('pv', 1, 2, { availableKw: 0 })];
  expect(faults(await mutate(tenant, 'availabilityReport', { vppId, entries }))).toEqual([]);
  await server.startWorker();
  await settled(tenant);
  expect(await vpp.column('version')).toEqual(Array(24).fill(2));
});

test('a worker that loses its connections in mid-job goes on, and publishes each period once', async () => {
  const [tenant, gate] = [await server.createTenant(), gatedCase()];
  const vpp = await startImport(tenant, gate.vppCase);
  await gate.reached();
  const ended = await server.sql(`SELECT pg_terminate_backend(pid) FROM pg_locks
    WHERE locktype = 'advisory' AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`);
  expect(ended.length).toBeGreaterThan(0);
  // The task is taken up again while its first run is still at the gate.
  await eventually(async () => {
    expect(await server.sql('SELECT FROM graphile_worker.jobs WHERE attempts = 2')).toHaveLength(1);
  });
  gate.open();
  await settled(tenant);
  await server.stopWorker();
  expect(await readJob(tenant, vpp.jobId)).toMatchObject({ status: 'SUCCEEDED', periodsDone: 24 });
  expect(await vpp.column('version')).toEqual(Array(24).fill(1));
  await server.startWorker();
});

test('a job whose task keeps ending its workers is given up', async () => {
  const tenant = await server.createTenant();
  await server.stopWorker();
  const vpp = await startImport(tenant, smallCase());
  await server.sql(
    'SELECT graphile_worker.reschedule_jobs(array_agg(id), attempts => 10) FROM graphile_worker.jobs',
  );
  await server.startWorker();
  await settled(tenant);
  expect(await readJob(tenant, vpp.jobId)).toMatchObject({
    status: 'FAILED',
    error: expect.stringContaining('gave it up'),
  });
  await vpp.change('jobRetry', { id: vpp.jobId });
  expect(await vpp.column('version')).toHaveLength(24);
});

test('old versions, events and jobs are pruned, but not a strategy that was dispatched from', async () => {
  const vpp = await openVpp(server);
  await vpp.dispatch(1, 10);
  for (const costPerKwh of [0.3, 0.4])
    await vpp.change('derUpdate', { id: vpp.derIds.gt, input: { costPerKwh } });
  const kept = async () => {
    await prune(server.services);
    const count = async (table) =>
      (await server.sql(`SELECT FROM "${table}" WHERE "tenantId" = $1`, [vpp.tenant.id])).length;
    const versions = await server.sql(
      `SELECT s.version FROM "Strategy" s JOIN "Period" p ON p.id = "periodId" WHERE s."vppId" = $1 AND index = 1 ORDER BY 1`,
      [vpp.vppId],
    );
    return {
      versions: versions.map(({ version }) => version),
      strategies: await count('Strategy'),
      fleets: await count('FleetSnapshot'),
      jobs: await count('Job'),
      hasEvents: (await count('Event')) > 0,
    };
  };
  server.clock.set(hour(6 * 24));
  expect(await kept()).toEqual({ versions: [1, 2, 3], strategies: 72, fleets: 3, jobs: 3, hasEvents: true });
  server.clock.set(hour(7 * 24));
  expect(await kept()).toEqual({ versions: [1, 3], strategies: 25, fleets: 2, jobs: 0, hasEvents: false });
  const { dispatches } = await vpp.read(
    'dispatches { nodes { allocation { deliveredKw strategy { version } } } }',
  );
  expect(dispatches.nodes).toEqual([{ allocation: { deliveredKw: 10, strategy: { version: 1 } } }]);
});
