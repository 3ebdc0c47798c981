import { randomUUID } from 'node:crypto';
import { addDays, localDateAt, periodsOfDay } from '../../../src/dispatch/periods.js';
import type { Case } from '../../../src/index.js';
import { COMMAND, ServerProcess, stopProcesses, temporaryFolder } from '../../support/serverProcess.js';
import { runSql } from '../../support/testDatabase.js';
import { TestPostgres } from '../../support/testPostgres.js';
import { benchEvents } from './benchEvents.js';
import { benchImport } from './benchImport.js';
import { benchLatency, benchThroughput } from './benchLookUps.js';
import { atMost, type Figure } from './figures.js';
import { openDay } from './importDay.js';

export type { Figure };

const PRINT_PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.log("peak kB",process.resourceUsage().maxRSS))';
/** Ten times the DERs may take this many times as much. */
const MOST_GROWTH = 15;

/**
 * Measures `vpp-atlas serve` with its default settings, on loopback. Look-ups and events use the smallest
 * case that has a network, and that case and the two largest are imported.
 */
export async function benchServer(cases: { name: string; vppCase: Case }[]): Promise<Figure[]> {
  const bySize = cases
    .map(({ name, vppCase }) => ({ name, vppCase: withDayAhead(vppCase) }))
    .sort((a, b) => a.vppCase.ders.length - b.vppCase.ders.length || busCountOf(a) - busCountOf(b));
  const small = bySize.find(busCountOf) ?? bySize[0];
  const large = bySize.at(-1)!;
  const postgres = await new TestPostgres(temporaryFolder()).start();
  try {
    const { server, stop } = await startServer(postgres);
    const [tenant, neighbour] = [await server.root.createTenant(), await server.root.createTenant()];
    const day = await openDay(tenant, small.vppCase);
    const figures = [
      ...(await benchThroughput(tenant, small.name, day)),
      await benchEvents(tenant, small.name, day, 1, 150),
      await benchEvents(tenant, small.name, day, 1000, 1000),
      ...(await benchLatency(tenant, small.name, day, neighbour, large)),
    ];
    await stop();

    const imported = [...new Set([small, ...bySize.slice(-2)])];
    const results = [];
    for (const one of imported)
      results.push(await benchImport(await startServer(postgres), one, small.vppCase));
    return [...figures, ...results.flatMap(Object.values), ...growth(imported.slice(-2), results.slice(-2))];
  } finally {
    await postgres.stop().finally(stopProcesses);
  }
}

function busCountOf({ vppCase }): number {
  return vppCase.network?.buses.length ?? 0;
}

/** Periods that have ended are not recalculated, so the first day moves to one as long that lies ahead. */
function withDayAhead(vppCase: Case): Case {
  const [day] = vppCase.days;
  const lengthOf = (date) => periodsOfDay(vppCase, date).length;
  let date = addDays(localDateAt(vppCase.timeZone, new Date()), 2);
  for (let tries = 0; tries < 366 && lengthOf(date) !== lengthOf(day.date); tries++) date = addDays(date, 1);
  return { ...vppCase, days: [{ ...day, date }] };
}

/** A server on an empty database. `stop` returns the peak of its memory in bytes. */
async function startServer(postgres: TestPostgres) {
  const name = `bench_${randomUUID().replaceAll('-', '')}`;
  await runSql(postgres.url, `CREATE DATABASE ${name}`);
  const databaseUrl = postgres.url.replace(/\w+$/, name);
  const server = await new ServerProcess({
    command: ['--import', PRINT_PEAK_MEMORY, COMMAND],
    env: {
      DATABASE_URL: databaseUrl,
      VPP_ATLAS_SOLVER_THREADS: undefined,
      VPP_ATLAS_MAX_REQUESTS_PER_SECOND: '1000000',
    },
  }).start();
  const stop = async () => {
    await server.stop();
    return 1024 * Math.max(...[...server.output.matchAll(/peak kB (\d+)/g)].map(([, kB]) => Number(kB)));
  };
  return { server, databaseUrl, stop };
}

function growth([smaller, larger], [before, after]): Figure[] {
  if (!larger) return [];
  const isTenfold = larger.vppCase.ders.length === 10 * smaller.vppCase.ders.length;
  const caseName = `${smaller.name} to ${larger.name}`;
  return Object.entries({ time: 'time', memory: 'memory', stored: 'stored bytes' }).map(([key, what]) =>
    atMost(
      { what: `growth of ${what}`, caseName, value: after[key].value / before[key].value, unit: 'x' },
      isTenfold ? MOST_GROWTH : undefined,
    ),
  );
}
