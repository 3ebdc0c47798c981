import http from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { operation } from '../../support/operations.js';

/** The bodies of look-ups that range over a VPP's periods and instructions. */
export function lookUpBodies({ vppId, strategies }): string[] {
  const query = operation('Allocation');
  return strategies.map(({ period, minKw, maxKw }, i) =>
    JSON.stringify({
      query,
      variables: { vppId, at: period.start, kw: minKw + ((maxKw - minKw) * (i % 11)) / 10 },
    }),
  );
}

/** Keeps some connections busy until `finished` settles, and returns each request's time in ms. */
export async function sendLookUps(
  { url, key, bodies, connections, pauseMs = 0 },
  finished: Promise<unknown>,
): Promise<number[]> {
  const agent = new http.Agent({ keepAlive: true });
  const { hostname, port } = new URL(url);
  const headers = { 'content-type': 'application/json', authorization: `Bearer ${key}` };
  const options = { agent, hostname, port, headers, path: '/graphql', method: 'POST' };
  const send = (body) =>
    new Promise<void>((resolve, reject) => {
      const request = http.request(options, (response) => {
        let text = '';
        response.on('data', (chunk) => (text += chunk));
        response.on('end', () =>
          text.includes('"errors"') || !text.includes('"setpoints"') ? reject(new Error(text)) : resolve(),
        );
      });
      request.on('error', reject).end(body);
    });

  let isOver = false;
  const timesMs: number[] = [];
  const keepBusy = async () => {
    while (!isOver) {
      const startMs = performance.now();
      await send(bodies[timesMs.length % bodies.length]);
      timesMs.push(performance.now() - startMs);
      // At random, or the connections would fall into step.
      if (pauseMs > 0) await sleep(2 * pauseMs * Math.random());
    }
  };
  await Promise.all([
    finished.finally(() => (isOver = true)),
    ...Array.from({ length: connections }, keepBusy),
  ]).finally(() => agent.destroy());
  return timesMs;
}
