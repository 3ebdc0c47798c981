import { randomUUID } from 'node:crypto';
import type { AddressInfo } from 'node:net';
import { fastify, type FastifyBaseLogger, LogController } from 'fastify';
import type { Services } from '../services/context.js';
import { Pipeline } from './pipeline/pipeline.js';
import { serveConsole } from './transport/serveConsole.js';
import { serveHttp } from './transport/serveHttp.js';
import { serveMonitoring } from './transport/serveMonitoring.js';
import { serveSockets } from './transport/serveSockets.js';

const REQUEST_TIMEOUT_MS = 300_000;
const IDLE_CHECK_MS = 50;
const CONNECTION_BACKLOG = 4096;

export interface ServerOptions {
  host: string;
  port: number;
  /** Without one there is no API, only the health checks and metrics that a worker needs. */
  rootKey?: string;
}

export interface Server {
  url: string;
  /** Takes no more requests, and returns when those under way have been answered. */
  stop(): Promise<void>;
}

export async function startServer(
  services: Services,
  { host, port, rootKey }: ServerOptions,
): Promise<Server> {
  const app = fastify({
    loggerInstance: services.log as FastifyBaseLogger,
    logController: new LogController({ disableRequestLogging: true, requestIdLogLabel: 'requestId' }),
    genReqId: ({ headers }) =>
      /^[\w.-]{8,64}$/.exec(String(headers['x-request-id'] ?? ''))?.[0] ?? randomUUID(),
    requestTimeout: REQUEST_TIMEOUT_MS,
    // While draining, a request on a connection that is still open is answered, and that connection closed.
    return503OnClosing: false,
  });
  if (services.log.isLevelEnabled('debug')) {
    app.addHook('onResponse', async ({ log, method, routeOptions }, { statusCode, elapsedTime }) =>
      log.debug({ method, route: routeOptions.url, statusCode, ms: elapsedTime }, 'Answered a request'),
    );
  }

  serveMonitoring(app, services);
  if (rootKey) {
    const pipeline = new Pipeline(services, rootKey);
    serveSockets(app, pipeline);
    await app.register((scope) => serveHttp(scope, pipeline));
    serveConsole(app);
  }
  await app.listen({
    host,
    port,
    backlog: CONNECTION_BACKLOG,
    listenTextResolver: (url) => `Listening at ${url}`,
  });

  const reachableHost = ['0.0.0.0', '::'].includes(host)
    ? '127.0.0.1'
    : host.includes(':')
      ? `[${host}]`
      : host;
  return {
    url: `http://${reachableHost}:${(app.server.address() as AddressInfo).port}`,
    async stop() {
      // A connection that is busy now would otherwise be kept alive after its answer.
      const closing = setInterval(() => app.server.closeIdleConnections(), IDLE_CHECK_MS);
      await app.close().finally(() => clearInterval(closing));
    },
  };
}
