import { once } from 'node:events';
import net from 'node:net';

/** Stands between a client and a server on loopback, so that a test can break their link and mend it. */
export async function startTcpProxy(targetUrl: string) {
  const url = new URL(targetUrl);
  const targetPort = Number(url.port);
  const sockets = new Set<net.Socket>();
  let isCut = false;

  const proxy = net.createServer((client) => {
    if (isCut) return client.resetAndDestroy();
    const server = net.connect(targetPort, '127.0.0.1');
    for (const [from, to] of [
      [client, server],
      [server, client],
    ]) {
      sockets.add(from.setNoDelay());
      from.on('error', () => {}).on('close', () => (sockets.delete(from), to.destroy()));
      from.pipe(to);
    }
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  url.port = String((proxy.address() as net.AddressInfo).port);

  function cut() {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  }
  return {
    url: url.href.replace(/\/$/, ''),
    cut,
    restore: () => void (isCut = false),
    close: () => (cut(), once(proxy.close(), 'close')),
  };
}
