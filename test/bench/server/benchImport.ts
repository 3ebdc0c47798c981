import { runSql } from '../../support/testDatabase.js';
import { atMost, type Figure } from './figures.js';
import { median } from '../timing.js';
import { importDay } from './importDay.js';

const MEGABYTE = 2 ** 20;
const MOST_RUNS = 5;
const TIME_FOR_RUNS_MS = 30_000;

/** By the number of DERs up to which they hold. */
const LIMITS = [
  { derCount: 10, seconds: 1 },
  { derCount: 1000, seconds: 10 },
  { derCount: 10_000, seconds: 120, megabytes: 1500 },
];

/** On a server of its own, so that the peak of its memory is this case's. */
export async function benchImport({ server, databaseUrl, stop }, { name: caseName, vppCase }, warmUpCase) {
  const storedBytes = async () =>
    Number((await runSql(databaseUrl, 'SELECT pg_database_size(current_database()) AS bytes'))[0].bytes);
  const tenant = await server.root.createTenant();
  await (
    await importDay(tenant, warmUpCase)
  ).built;

  const bytesBefore = await storedBytes();
  const runs = [];
  for (
    const endMs = performance.now() + TIME_FOR_RUNS_MS;
    runs.length < MOST_RUNS && performance.now() < endMs;
  ) {
    runs.push(await (await importDay(tenant, vppCase)).built);
  }
  const bytesPerDay = ((await storedBytes()) - bytesBefore) / runs.length;
  const peakBytes = await stop();

  const limits = LIMITS.find(({ derCount }) => vppCase.ders.length <= derCount);
  const figure = (what, value, unit): Figure => ({ what, caseName, value, unit });
  return {
    first: figure('first period usable', median(runs.map(({ firstMs }) => firstMs)) / 1000, 's'),
    time: atMost(
      figure('day imported, partitioned and stored', median(runs.map(({ lastMs }) => lastMs)) / 1000, 's'),
      limits?.seconds,
    ),
    memory: atMost(figure("server's peak memory", peakBytes / MEGABYTE, 'MB'), limits?.megabytes),
    stored: figure('stored for the day', bytesPerDay / MEGABYTE, 'MB'),
  };
}
