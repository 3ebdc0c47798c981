import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { hour, smallCase } from '../operation/fixtures.js';
import { openVpp } from '../operation/vppClient.js';
import { eventually } from '../support/eventually.js';
import { startTcpProxy } from '../support/tcpProxy.js';
import { useTestServer } from '../support/testServer.js';

const SCRIPT = fileURLToPath(new URL('../../docs/examples/followRanges.js', import.meta.url));
const server = useTestServer({ now: hour(0) });

function runExample(url, key, vppId) {
  const child = spawn(process.execPath, [SCRIPT, `${url.replace('http', 'ws')}/graphql`, vppId], {
    env: { VPP_ATLAS_KEY: key },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return { child, closed: once(child, 'close'), lines: () => output.split('\n').slice(0, -1) };
}

test('the example integration prints each change once, across a lost connection', async () => {
  const tenant = await server.createTenant();
  const vpp = await openVpp(tenant, smallCase());
  const link = await startTcpProxy(server.url);
  const { child, closed, lines } = runExample(link.url, tenant.key, vpp.vppId);
  const printed = (count) => eventually(() => expect(lines()).toHaveLength(count));
  const outage = async (at) => (await vpp.setAvailable('gt', hour(at), hour(at + 1), 0), vpp.settled());
  try {
    await printed(24);
    await outage(1);
    await printed(25);
    link.cut();
    await outage(2);
    link.restore();
    await outage(3);
    await printed(27);
    expect(lines().slice(23)).toEqual([
      `LOADED ${hour(23)} v1: -40.0 to 340.0 kW`,
      ...[1, 2, 3].map((at) => `AVAILABILITY_CHANGED ${hour(at)} v2: -40.0 to 140.0 kW`),
    ]);
  } finally {
    child.kill();
    await Promise.all([closed, link.close()]);
  }
});

test('it stops with the reason where retrying cannot help', async () => {
  const tenant = await server.createTenant();
  for (const [key, reason] of [
    ['vpa_wrong', /key is not known/],
    [tenant.key, /no VPP/],
  ]) {
    const { closed, lines } = runExample(server.url, key, 'missing');
    expect((await closed)[0]).toBe(1);
    expect(lines()).toEqual([expect.stringMatching(reason)]);
  }
});
