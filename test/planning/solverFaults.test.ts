import { importCase, settled } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { useTestServer } from '../support/testServer.js';
import { DATE, faults, hour, range, readJob, smallCase, startImport } from './fixtures.js';
import { FAULTY_SOLVER, PRICES } from './solverFaults.js';

const server = useTestServer({
  now: hour(-12),
  solverScript: FAULTY_SOLVER,
  env: { VPP_ATLAS_SOLVE_TIMEOUT_SECONDS: '5' },
});

test('a thread that crashes, exits or hangs fails its own period and nothing else', async () => {
  const tenant = await server.createTenant();
  const costPerKwh = range(0, 24).map(
    (index) => ({ 3: PRICES.crash, 7: PRICES.exit, 11: PRICES.hang })[index] ?? index / 100,
  );
  const vpp = await startImport(tenant, smallCase({ days: [{ date: DATE, ders: { gt: { costPerKwh } } }] }));
  const { vppId, jobId } = vpp;
  await settled(tenant);

  expect(await readJob(tenant, jobId)).toEqual({
    status: 'FAILED',
    periodsDone: 21,
    periodsTotal: 24,
    error: `Period 3 of ${DATE}: The solver crashed.`,
  });
  const failures = async () =>
    (
      await vpp.read(`repository(date: "${DATE}") { periods { index error strategy { version } } }`)
    ).repository.periods.filter(({ error, strategy }) => error || !strategy);
  expect(await failures()).toEqual([
    { index: 3, error: 'The solver crashed.', strategy: null },
    { index: 7, error: 'The solver crashed.', strategy: null },
    { index: 11, error: 'The solver reached its time limit of 5 s.', strategy: null },
  ]);
  const { dispatchCreate } = await tenant.data(operation('Dispatch'), {
    vppId,
    at: hour(3),
    kw: 1,
    key: 'key',
  });
  expect(faults(dispatchCreate)).toEqual(['NO_STRATEGY at']);

  const mended = await vpp.report(
    'costReport',
    [3, 7, 11].map((at) => vpp.entry('gt', at, at + 1, { costPerKwh: 0.5 })),
  );
  expect(mended.periodsTotal).toBe(3);
  expect(await failures()).toEqual([]);
});

test('a period that fell back is counted', async () => {
  const tenant = await server.createTenant();
  const costPerKwh = Array(24).fill(0.2).with(5, PRICES.fallback);
  await importCase(tenant, smallCase({ days: [{ date: DATE, ders: { gt: { costPerKwh } } }] }));
  expect((await server.services.metrics.solverFallbacks.get()).values[0].value).toBe(1);
});
