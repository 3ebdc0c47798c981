import { once } from 'node:events';
import WebSocket from 'ws';
import type { ApiClient } from '../support/apiClient.js';
import { eventually } from '../support/eventually.js';
import { importCase } from '../support/importCase.js';
import { operation } from '../support/operations.js';
import { SMALL_NOON, smallCase } from '../support/smallCase.js';
import { type TestServer, useTestServer } from '../support/testServer.js';

const EVENT_COUNT = 24;
/** About a megabyte for each event, so that the system's own buffers cannot hold them all. */
const BULK = Array.from({ length: 250 }, (_, i) => `${'n'.repeat(4000)}${i}: __typename`).join(' ');
const events = (bulk = '') =>
  `subscription ($after: String) { dispatchCreated(after: $after) { cursor dispatch { instructionKw } ${bulk} } }`;

async function tenantWithEvents(server: TestServer) {
  const tenant = await server.createTenant();
  const { vppId } = await importCase(tenant, smallCase());
  for (let kw = 0; kw < EVENT_COUNT; kw++)
    await tenant.data(operation('Dispatch'), { vppId, at: SMALL_NOON, kw, key: `${kw}` });
  return tenant;
}

/** Subscribes from the first event, reads nothing until it is dropped, and returns what then arrives. */
async function stall(server: TestServer, { authorization }: ApiClient, subscriptionCount: number) {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/graphql`, 'graphql-transport-ws');
  await once(socket, 'open');
  socket.send(JSON.stringify({ type: 'connection_init', payload: authorization }));
  await once(socket, 'message');
  const received = [];
  socket.on('message', (message) => received.push(JSON.parse(String(message)).payload.data.dispatchCreated));
  const closed = new Promise((resolve) => socket.on('error', () => {}).on('close', resolve));
  socket.pause();
  for (let id = 0; id < subscriptionCount; id++) {
    socket.send(
      JSON.stringify({
        type: 'subscribe',
        id: `${id}`,
        payload: { query: events(BULK), variables: { after: '0' } },
      }),
    );
  }
  await eventually(() => expect(server.logLines.join()).toContain('Dropped a client that does not keep up'));
  socket.resume();
  await closed;
  await eventually(async () =>
    expect(await (await fetch(`${server.url}/metrics`)).text()).toContain('vpp_atlas_subscriptions 0'),
  );
  return received;
}

describe('a subscriber that stops reading', () => {
  const server = useTestServer({
    now: SMALL_NOON,
    env: { VPP_ATLAS_SLOW_SUBSCRIBER_SECONDS: '2', VPP_ATLAS_MAX_UNSENT_MB: '1000' },
  });

  test('is sent no more, is dropped, and resumes with nothing missing', async () => {
    const tenant = await tenantWithEvents(server);
    let mostUnsentBytes = 0;
    const { send } = WebSocket.prototype;
    WebSocket.prototype.send = function (...args) {
      if (this.url === undefined) mostUnsentBytes = Math.max(mostUnsentBytes, this.bufferedAmount);
      return send.apply(this, args);
    };
    const received = await stall(server, tenant, 1).finally(() => (WebSocket.prototype.send = send));
    expect(received.length).toBeLessThan(EVENT_COUNT);
    expect(mostUnsentBytes).toBe(0);

    const resumed = await tenant.subscribe(events(), { after: received.at(-1)?.cursor ?? '0' });
    while (received.length < EVENT_COUNT) received.push((await resumed.next()).data.dispatchCreated);
    expect(received.map(({ dispatch }) => dispatch.instructionKw)).toEqual([...Array(EVENT_COUNT).keys()]);
  });
});

describe('one with many subscriptions', () => {
  const server = useTestServer({
    now: SMALL_NOON,
    env: { VPP_ATLAS_SLOW_SUBSCRIBER_SECONDS: '1000', VPP_ATLAS_MAX_UNSENT_MB: '2' },
  });

  test('is dropped as soon as too much is unsent', async () => {
    expect((await stall(server, await tenantWithEvents(server), 8)).length).toBeLessThan(8 * EVENT_COUNT);
  });
});
