import type { FastifyInstance } from 'fastify';
import { hashSecret } from '../../services/access/apiKeys.js';
import type { Services } from '../../services/context.js';
import { readMetrics } from '../../services/readMetrics.js';

export function serveMonitoring(app: FastifyInstance, services: Services): void {
  const { feed, config, metrics } = services;

  app.get('/healthz', async () => ({ status: 'ok' }));

  app.get('/readyz', async (_, reply) =>
    feed.healthy ? { status: 'ok' } : reply.code(503).send({ status: 'no database' }),
  );

  // Scrapes that overlap share one reading, so that they never take more than one connection.
  let reading: Promise<string> | undefined;
  app.get('/metrics', async ({ headers }, reply) => {
    const mayRead =
      !config.metricsKey ||
      hashSecret(headers.authorization ?? '') === hashSecret(`Bearer ${config.metricsKey}`);
    if (!mayRead) return reply.code(401).send({ status: 'needs the metrics key' });
    reply.type(metrics.registry.contentType);
    return (reading ??= readMetrics(services).finally(() => (reading = undefined)));
  });
}
