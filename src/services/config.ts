import { availableParallelism } from 'node:os';
import { z } from 'zod';
import { DAY_MS } from '../dispatch/durations.js';

const MEGABYTE = 2 ** 20;
const LOG_LEVELS = ['silent', 'error', 'warn', 'info', 'debug'] as const;

const positive = z.coerce.number('must be a number').positive('must be above 0');
const count = positive.int('must be a whole number');
/** A timer that is set much further ahead fires at once. */
const seconds = positive.max(86_400, 'must be at most 86400');
const text = z.string();
const flag = z.stringbool('must be true or false');
const postgresUrl = z.url({ protocol: /^postgres(ql)?$/, error: 'must be a postgresql:// URL' });
const webUrl = z.url({ protocol: /^https?$/, error: 'must be an http(s) URL' });
const origins = text
  .transform((list) => list.split(',').map((origin) => origin.trim()))
  .refine(
    (list) =>
      list.every((origin) => origin === '*' || (URL.canParse(origin) && new URL(origin).origin === origin)),
    'must be * or origins such as https://app.example.com, separated by commas',
  );

type Read = <T>(variable: string, schema: z.ZodType<T>) => T;

// eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- this defines the type
function settings(read: Read) {
  const own: Read = (name, schema) => read(`VPP_ATLAS_${name}`, schema);
  const issuer = own('OIDC_ISSUER', text.optional());
  const oidc = {
    audience: own('OIDC_AUDIENCE', issuer ? z.string('is needed with an issuer') : text.default('')),
    jwksUrl: own('OIDC_JWKS_URL', webUrl.optional()),
    tenantClaim: own('OIDC_TENANT_CLAIM', text.default('tenant')),
    roleClaim: own('OIDC_ROLE_CLAIM', text.default('role')),
    vppsClaim: own('OIDC_VPPS_CLAIM', text.default('vpps')),
  };
  return {
    databaseUrl: read('DATABASE_URL', postgresUrl.optional()),
    migrationUrl: own('MIGRATION_URL', postgresUrl.optional()),
    databaseRole: own('DATABASE_ROLE', text.default('vpp_atlas_app')),
    databasePoolSize: own('DATABASE_POOL_SIZE', count.min(4, 'must be at least 4').default(16)),
    rootKey: own('ROOT_KEY', text.regex(/^\S+$/, 'must hold no spaces').optional()),
    metricsKey: own('METRICS_KEY', text.optional()),
    corsOrigins: own('CORS_ORIGINS', origins.default([])),
    oidc: issuer ? { issuer, ...oidc } : undefined,
    logLevel: own('LOG_LEVEL', z.enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`).default('info')),
    drainMs: own('DRAIN_SECONDS', seconds.default(20)) * 1000,
    retentionMs: own('RETENTION_DAYS', positive.default(7)) * DAY_MS,
    solverThreads: own('SOLVER_THREADS', count.default(availableParallelism())),
    maxStaleMs: own('MAX_STALE_SECONDS', seconds.default(300)) * 1000,
    cacheBytes: Math.ceil(own('CACHE_MB', positive.default(512)) * MEGABYTE),
    allowPrivateWebhooks: own('ALLOW_PRIVATE_WEBHOOKS', flag.default(false)),
    webhookRetryMs: own('WEBHOOK_RETRY_SECONDS', seconds.default(5)) * 1000,
    limits: {
      maxRequestBytes: Math.ceil(own('MAX_REQUEST_MB', positive.default(64)) * MEGABYTE),
      maxDepth: own('MAX_DEPTH', count.default(15)),
      maxAliases: own('MAX_ALIASES', count.default(300)),
      maxFields: own('MAX_FIELDS', count.default(3000)),
      maxCost: own('MAX_COST', count.default(1_000_000)),
      maxRequestsPerSecond: own('MAX_REQUESTS_PER_SECOND', count.default(10_000)),
      maxSubscriptions: own('MAX_SUBSCRIPTIONS', count.default(5000)),
      maxUnsentBytes: Math.ceil(own('MAX_UNSENT_MB', positive.default(16)) * MEGABYTE),
      slowSubscriberMs: own('SLOW_SUBSCRIBER_SECONDS', seconds.default(30)) * 1000,
      maxDersPerVpp: own('MAX_DERS_PER_VPP', count.default(50_000)),
      maxBusesPerNetwork: own('MAX_BUSES_PER_NETWORK', count.default(20_000)),
      maxDaysPerImport: own('MAX_DAYS_PER_IMPORT', count.default(400)),
      maxEntriesPerCall: own('MAX_ENTRIES_PER_CALL', count.default(100_000)),
      maxQueuedJobs: own('MAX_QUEUED_JOBS', count.default(1000)),
      readTimeoutMs: own('FILE_READ_TIMEOUT_SECONDS', seconds.default(60)) * 1000,
      solveTimeoutMs: own('SOLVE_TIMEOUT_SECONDS', seconds.default(60)) * 1000,
    },
  };
}

export type Config = ReturnType<typeof settings>;
export type Limits = Config['limits'];

/** Reads the environment, and reports every bad value at once. It never repeats one: it may be a secret. */
export function readConfig(env: Record<string, string | undefined>): Config {
  const faults: string[] = [];
  const config = settings((variable, schema) => {
    const result = schema.safeParse(env[variable] || undefined);
    if (!result.success) faults.push(`${variable} ${result.error.issues[0].message}`);
    return result.data!;
  });
  if (faults.length > 0) throw new Error(`The configuration is not valid.\n  - ${faults.join('\n  - ')}`);
  return config;
}
