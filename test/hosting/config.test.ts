import { readFileSync } from 'node:fs';
import { readConfig } from '../../src/services/config.js';

test('every bad value is reported at once, and none is repeated', () => {
  const env = {
    DATABASE_URL: 'mysql://user:hunter2@host/db',
    VPP_ATLAS_OIDC_ISSUER: 'https://id.example.com',
    VPP_ATLAS_CORS_ORIGINS: 'https://app.example.com/path',
    VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS: 'perhaps',
    VPP_ATLAS_MAX_DEPTH: '1.5',
    VPP_ATLAS_MAX_COST: 'lots',
    VPP_ATLAS_SOLVE_TIMEOUT_SECONDS: '9999999',
  };
  expect(() => readConfig(env)).toThrow(
    new Error(`The configuration is not valid.
  - VPP_ATLAS_OIDC_AUDIENCE is needed with an issuer
  - DATABASE_URL must be a postgresql:// URL
  - VPP_ATLAS_CORS_ORIGINS must be * or origins such as https://app.example.com, separated by commas
  - VPP_ATLAS_ALLOW_PRIVATE_WEBHOOKS must be true or false
  - VPP_ATLAS_MAX_DEPTH must be a whole number
  - VPP_ATLAS_MAX_COST must be a number
  - VPP_ATLAS_SOLVE_TIMEOUT_SECONDS must be at most 86400`),
  );
});

test('an empty value counts as none, and no secret has a default', () => {
  expect(readConfig({ VPP_ATLAS_ROOT_KEY: '', VPP_ATLAS_MAX_DEPTH: '' })).toMatchObject({
    rootKey: undefined,
    databaseUrl: undefined,
    allowPrivateWebhooks: false,
    limits: { maxDepth: 15 },
  });
});

test.each([
  'postgres://u:p@db:5432/atlas?sslmode=verify-full',
  'postgresql:///atlas?host=/run/postgresql',
  'postgresql://u@[::1]/atlas',
])('%s is a database URL', (url) => expect(readConfig({ DATABASE_URL: url }).databaseUrl).toBe(url));

test('the manual lists every variable, with its real default', () => {
  const variables = new Set<string>();
  const defaults = readConfig(new Proxy({}, { get: (_, name: string) => void variables.add(name) }));
  const manual = readFileSync(new URL('../../docs/operating.md', import.meta.url), 'utf8');
  const rows = new Map(
    [...manual.matchAll(/^\| `([A-Z_]+)` +\| (.*?) +\|/gm)].map(([, name, value]) => [name, value]),
  );
  expect([...variables].filter((name) => !rows.has(name))).toEqual([]);

  const stated = [...rows].map(([name, value]) => [name, /^`(.*)`$/.exec(value)?.[1]]);
  expect(readConfig(Object.fromEntries(stated))).toEqual(defaults);
});
