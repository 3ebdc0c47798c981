import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import type { PostgresTools } from './postgresTools.js';

/** Creates the cluster beside `folder` and then moves it there, so that a crash never leaves half of one. */
export function createCluster(tools: PostgresTools, folder: string, password: string): void {
  const draft = `${folder}.new`;
  fs.rmSync(draft, { recursive: true, force: true });
  fs.mkdirSync(draft);
  const { dataArgs, options } = tools.workIn(draft);
  execFileSync(
    tools.path('initdb'),
    [...dataArgs, '--username=postgres', '--auth=reject', '--encoding=UTF8', '--locale=C'],
    { ...options, stdio: 'pipe' },
  );
  execFileSync(tools.path('postgres'), ['--single', ...dataArgs, 'postgres'], {
    ...options,
    stdio: 'pipe',
    input: `ALTER ROLE postgres PASSWORD '${password}'\n`,
  });
  fs.writeFileSync(path.join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n');
  fs.renameSync(draft, folder);
}
