import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { atMost, type Figure, percentile } from './figures.js';
import { median } from '../timing.js';
import { importDay } from './importDay.js';
import { lookUpBodies, sendLookUps } from './sendLookUps.js';

// The benchmark runs as one bundle, two folders below the root.
const BARE_APOLLO = fileURLToPath(new URL('../../test/bench/server/bareApollo.js', import.meta.url));
const CONNECTIONS = 16;
const WARM_UP_MS = 4000;
const ROUND_MS = 1500;
const ROUNDS = 7;
const PARTITIONS = 3;
/** A stall delays only one request of a single client, and all of those that go on arriving from many. */
const PACES = { 'one by one': { connections: 1 }, 'at 500/s': { connections: 50, pauseMs: 100 } };

/** The two servers take turns, so that a change in the machine's speed falls on both. */
export async function benchThroughput(tenant, caseName, day): Promise<Figure[]> {
  const bodies = lookUpBodies(day);
  const { data } = await (await tenant.post(bodies[bodies.length >> 1])).json();
  const bare = spawn(process.execPath, [BARE_APOLLO, JSON.stringify(data.vpp.allocation)], {
    env: { NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  try {
    const [bareUrl] = await once(bare.stdout, 'data', { signal: AbortSignal.timeout(60_000) });
    const ratesFor = async (ms) => {
      const rates = [];
      for (const url of [tenant.server.url, String(bareUrl).trim()]) {
        const startMs = performance.now();
        const { length } = await sendLookUps(
          { url, key: tenant.key, bodies, connections: CONNECTIONS },
          sleep(ms),
        );
        rates.push((1000 * length) / (performance.now() - startMs));
      }
      return rates;
    };
    await ratesFor(WARM_UP_MS);
    const rounds = [];
    while (rounds.length < ROUNDS) rounds.push(await ratesFor(ROUND_MS));

    const ratio = median(rounds.map(([ours, theirs]) => ours / theirs));
    return [
      { what: 'look-ups over HTTP', caseName, value: median(rounds.map(([ours]) => ours)), unit: '/s' },
      {
        what: 'a bare Apollo Server',
        caseName,
        value: median(rounds.map(([, theirs]) => theirs)),
        unit: '/s',
      },
      {
        what: 'look-ups against bare Apollo',
        caseName,
        value: ratio,
        unit: 'x',
        target: 'at least 0.8',
        met: ratio >= 0.8,
      },
    ];
  } finally {
    bare.kill();
  }
}

/** The p99 of one tenant's look-ups, idle and while another's large day is partitioned. */
export async function benchLatency(tenant, caseName, day, neighbour, large): Promise<Figure[]> {
  const figures = [];
  for (const [pace, pacing] of Object.entries(PACES)) {
    const load = { url: tenant.server.url, key: tenant.key, bodies: lookUpBodies(day), ...pacing };
    const rounds = [];
    while (rounds.length < PARTITIONS) {
      const idleMs = percentile(await sendLookUps(load, sleep(2 * ROUND_MS)), 0.99);
      const { built } = await importDay(neighbour, large.vppCase);
      rounds.push({ idleMs, busyMs: percentile(await sendLookUps(load, built), 0.99) });
    }
    const figure = (what, unit, pick) => ({
      what: `p99 ${pace}, ${what}`,
      caseName,
      unit,
      value: median(rounds.map(pick)),
    });
    figures.push(
      figure('idle', 'ms', ({ idleMs }) => idleMs),
      figure(`partitioning ${large.name}`, 'ms', ({ busyMs }) => busyMs),
      atMost(
        figure('busy against idle', 'x', ({ idleMs, busyMs }) => busyMs / idleMs),
        5,
      ),
    );
  }
  return figures;
}
