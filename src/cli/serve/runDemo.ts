import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DEMO_TENANT_ID, ensureDemoTenant } from '../../services/access/ensureDemoTenant.js';
import { type Context, contextFor, type Services } from '../../services/context.js';
import { seedDemo } from '../../services/demo/seedDemo.js';
import { findJobs, listJobs } from '../../services/jobs/findJobs.js';
import { ACTIVE_STATUSES, isActive } from '../../store/jobs/jobView.js';
import { showProgress } from '../output/progress.js';

const PROGRESS_MS = 100;
const EXAMPLE_INSTRUCTION_KW = 2000;

/** Seeds the demo, shows the progress of its partition, and says how to try it. */
export async function runDemo(
  services: Services,
  url: string,
  dataDir: string,
  signal: AbortSignal,
): Promise<void> {
  const key = await demoKey(services, path.join(dataDir, 'demo-key'));
  const context = contextFor(services, DEMO_TENANT_ID);
  const vpps = await seedDemo(context);
  for (const { id, name } of vpps) await followJobs(context, id, name, signal);
  if (signal.aborted) return;

  const allocation = `allocation(instructionKw: ${EXAMPLE_INSTRUCTION_KW}) { status costPerHour setpoints { der { name } kw } }`;
  const body = JSON.stringify({ query: `{ vpp(id: "${vpps[0].id}") { ${allocation} } }` });
  console.log(`
Console:   ${url}/#key=${key}
GraphQL:   ${url}/graphql
Demo key:  ${key}

An allocation for the present period:

  curl ${url}/graphql -H 'Authorization: Bearer ${key}' -H 'Content-Type: application/json' -d '${body}'
`);
}

/** The database has only the key's hash, so a file keeps it the same from one start to the next. */
async function demoKey(services: Services, file: string): Promise<string> {
  const key = await ensureDemoTenant(
    services,
    existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined,
  );
  mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 });
  writeFileSync(file, `${key}\n`, { mode: 0o600 });
  return key;
}

async function followJobs(context: Context, vppId: string, name: string, signal: AbortSignal): Promise<void> {
  const [{ nodes }] = await listJobs(context, [
    { vppIds: [vppId], statuses: ACTIVE_STATUSES, skip: 0, take: 1 },
  ]);
  let job = nodes.at(0) ?? null;
  if (job) console.log(`Partitioning ${job.periodsTotal} periods of "${name}" ...`);
  while (job && isActive(job) && !signal.aborted) {
    await sleep(PROGRESS_MS);
    [job] = await findJobs(context, [job.id]);
    if (job) showProgress(name, job.periodsDone + job.periodsFailed, job.periodsTotal);
  }
  if (!signal.aborted)
    console.log(job?.error ? `"${name}" is not complete. ${job.error}` : `"${name}" is ready.`);
}
