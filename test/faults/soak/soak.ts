import { setTimeout as sleep } from 'node:timers/promises';
import { ApiClient, closeSockets } from '../../support/apiClient.js';
import { eventually } from '../../support/eventually.js';
import { seededRandom } from '../../support/generateCase.js';
import { settled } from '../../support/importCase.js';
import { ServerProcess, stopProcesses, temporaryFolder } from '../../support/serverProcess.js';
import { runSql } from '../../support/testDatabase.js';
import { CRASH, TestPostgres } from '../../support/testPostgres.js';
import { DATE, openSmallVpp } from '../fixtures.js';
import { Follower } from './follower.js';
import { Ledger } from './ledger.js';
import { Load } from './load.js';

const CALM_MS = { least: 300, most: 1500 };
const EVENT_TYPES = { repositoryUpdated: 'REPOSITORY_UPDATED', dispatchCreated: 'DISPATCH_CREATED' };

export interface SoakOptions {
  /** Each round has every kind of fault once, in an order of its own. */
  rounds: number;
  seed: number;
  onFault?(name: string): void;
}

/** Two APIs and two workers on one PostgreSQL, under load, with one of them failing after another. */
export async function soak({ rounds, seed, onFault }: SoakOptions) {
  const random = seededRandom(seed);
  const postgres = await new TestPostgres(temporaryFolder()).start();
  const start = (role: string) =>
    new ServerProcess({ args: ['--role', role], env: { DATABASE_URL: postgres.url } }).start();
  const followers: Follower[] = [];
  let load: Load | undefined;
  try {
    const servers = await Promise.all(['api', 'api', 'worker', 'worker'].map(start));
    const [apis, workers] = [servers.slice(0, 2), servers.slice(2)];
    const { key } = await apis[0].root.createTenant();
    const clients = apis.map((api) => new ApiClient(api, key));
    const vpp = await openSmallVpp(clients[0]);
    const ledger = new Ledger();
    for (const field of ['repositoryUpdated', 'dispatchCreated'] as const) {
      followers.push(new Follower(field, clients), new Follower(field, clients.toReversed()));
    }
    load = new Load(vpp, clients, ledger);

    const faults = [
      { name: 'an API is killed', among: apis, signal: 'SIGKILL' },
      { name: 'an API drains', among: apis, signal: 'SIGTERM' },
      { name: 'a worker is killed', among: workers, signal: 'SIGKILL' },
      { name: 'a worker drains', among: workers, signal: 'SIGTERM' },
      { name: 'PostgreSQL crashes', among: [postgres], signal: CRASH },
      { name: 'PostgreSQL restarts', among: [postgres], signal: undefined },
    ];
    for (const { name, among, signal } of Array.from({ length: rounds }, () =>
      random.shuffled(faults),
    ).flat()) {
      await sleep(random.between(CALM_MS.least, CALM_MS.most));
      onFault?.(name);
      const victim = random.pick(among);
      await victim.stop(signal);
      await victim.start();
    }
    await load.stop();
    await settled(clients[0]);
    await checkEndState(ledger, clients, vpp.vppId, load);
    await checkEvents(ledger, postgres.url, followers);
    const events = followers.reduce((count, { cursors }) => count + cursors.length, 0);
    return { counts: { faults: rounds * faults.length, ...load.counts, events }, findings: ledger.findings };
  } finally {
    for (const follower of followers) follower.stop();
    await load?.stop();
    await closeSockets();
    await postgres.stop();
    await stopProcesses();
  }
}

async function checkEndState(ledger: Ledger, clients: ApiClient[], vppId: string, load: Load): Promise<void> {
  for (const client of clients) {
    const { dispatches, repository } = await eventually(async () => {
      const { vpp } = await client.data(`{ vpp(id: "${vppId}") {
        dispatches(first: 200000) { nodes { id idempotencyKey } }
        repository(date: "${DATE}") { stale strategies { allocation(instructionKw: 150) { costPerHour setpoints { der { name } kw } } } }
      } }`);
      if (vpp.repository.stale) throw new Error('The repository stays stale.');
      return vpp;
    });
    ledger.compare(
      'dispatch',
      load.dispatched,
      dispatches.nodes.map(({ id, idempotencyKey }) => `${idempotencyKey} ${id}`),
    );
    for (const { allocation } of repository.strategies)
      ledger.checkDispatch(allocation, 150, ledger.acknowledged);
  }
}

async function checkEvents(ledger: Ledger, databaseUrl: string, followers: Follower[]): Promise<void> {
  const column = async (sql: string) =>
    (await runSql(databaseUrl, sql)).map((row) => String(Object.values(row)[0]));
  const announced = await column(`SELECT jsonb_array_elements_text(payload->'strategyIds') FROM "Event"`);
  ledger.compare('announced strategy', await column('SELECT id FROM "Strategy"'), announced);

  for (const { field, cursors, errors } of followers) {
    const stored = await column(
      `SELECT sequence FROM "Event" WHERE type = '${EVENT_TYPES[field]}' ORDER BY 1`,
    );
    // One that never catches up shows below, with what it lost.
    await eventually(() => cursors.includes(stored.at(-1)!) || Promise.reject()).catch(() => {});
    ledger.compare(field, stored, cursors);
    if (cursors.some((cursor, i) => Number(cursor) < Number(cursors[i - 1])))
      errors.push('events are out of order');
    ledger.findings.wrong.push(...errors.map((error) => `${field}: ${error}`));
  }
}
