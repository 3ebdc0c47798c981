import { once } from 'node:events';
import path from 'node:path';
import type { Logger } from 'pino';
import { collectDefaultMetrics } from 'prom-client';
import { startServer } from '../../api/startServer.js';
import { SolverPool } from '../../jobs/solver/solverPool.js';
import { startWorker } from '../../jobs/startWorker.js';
import { KEY_PREFIX } from '../../services/access/apiKeys.js';
import { type Config, readConfig } from '../../services/config.js';
import type { Services } from '../../services/context.js';
import { createLogger } from '../../services/createLogger.js';
import { closeServices, createServices } from '../../services/createServices.js';
import { isOutage } from '../../store/databaseErrors.js';
import { startEmbeddedPostgres } from '../../store/embedded/startEmbeddedPostgres.js';
import { storedSecret } from '../../store/storedSecret.js';
import { rootKeyFile } from './rootKeyFile.js';
import { runDemo } from './runDemo.js';
import { DEFAULT_PORT, type ServeOptions } from './serveCommand.js';

const SHORTEST_GOOD_KEY = 24;

/** Starts every part, runs until a signal or a fatal fault, and then stops the parts in reverse order. */
export async function serve(options: ServeOptions): Promise<void> {
  const { host, dataDir, role, demo } = options;
  const config = readConfig(process.env);
  if (role !== 'all' && !config.databaseUrl) {
    throw new Error(`--role ${role} needs DATABASE_URL, so that the other processes can share the database.`);
  }
  if (role === 'worker' && demo) throw new Error('--demo needs a process that serves the API.');

  const log = createLogger(config);
  const stopping = new AbortController();
  const stopped = once(stopping.signal, 'abort');
  // `npm start` passes on the signal that the terminal has already sent, so a second one is no more urgent.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => stopping.abort());
  const fail = (error: unknown): void => {
    log.error({ err: error }, 'Stopping after a fault');
    process.exitCode = 1;
    stopping.abort();
  };
  process.on('uncaughtException', (error) =>
    isOutage(error) ? log.warn({ err: error }, 'Lost a connection') : fail(error),
  );

  const stops: (() => Promise<void>)[] = [];
  const started = <Part extends { stop(): Promise<void> }>(part: Part): Part => (
    stops.unshift(() => part.stop()),
    part
  );
  try {
    const url = config.databaseUrl ?? started(await startEmbeddedPostgres(dataDir, fail)).url;
    const services = await connect(url, config, log);
    started({ stop: () => closeServices(services) });
    collectDefaultMetrics({ register: services.metrics.registry });
    if (role !== 'api') started(await startWorker(services));

    const rootKey = role === 'worker' ? undefined : findRootKey(config, dataDir, log);
    const port = options.port ?? (role === 'worker' ? 0 : DEFAULT_PORT);
    const server = started(await startServer(services, { host, port, rootKey }).catch(explainListening));
    console.log(`vpp-atlas${role === 'worker' ? ' worker' : ''} is listening at ${server.url}`);
    if (rootKey && !config.rootKey) console.log(`The root key is in ${path.resolve(rootKeyFile(dataDir))}`);
    if (demo) await runDemo(services, server.url, dataDir, stopping.signal);
    await stopped;
  } finally {
    await drain(stops, config.drainMs, log);
  }
}

async function connect(url: string, config: Config, log: Logger): Promise<Services> {
  try {
    return await createServices(url, config, log, { now: () => new Date() }, new SolverPool(config));
  } catch (error) {
    if (!isOutage(error)) throw error;
    const { code, message } = error as NodeJS.ErrnoException;
    throw new Error(`Cannot reach PostgreSQL at ${new URL(url).host}: ${message || code}`, { cause: error });
  }
}

function findRootKey({ rootKey }: Config, dataDir: string, log: Logger): string {
  if (rootKey && rootKey.length < SHORTEST_GOOD_KEY)
    log.warn('VPP_ATLAS_ROOT_KEY is short enough to be guessed');
  return rootKey ?? storedSecret(rootKeyFile(dataDir), KEY_PREFIX);
}

function explainListening(error: NodeJS.ErrnoException & { port?: number }): never {
  if (error.code !== 'EADDRINUSE') throw error;
  throw new Error(`Port ${error.port} is in use. Choose another with --port.`);
}

async function drain(stops: (() => Promise<void>)[], drainMs: number, log: Logger): Promise<void> {
  // Whatever is cut off here was not acknowledged, and its job is taken up again.
  setTimeout(() => {
    log.warn('Stopping without waiting any longer');
    process.exit();
  }, drainMs).unref();
  for (const stop of stops)
    await stop().catch((error) => log.warn({ err: error }, 'A part did not stop cleanly'));
}
