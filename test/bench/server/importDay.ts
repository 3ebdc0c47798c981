import { setTimeout as sleep } from 'node:timers/promises';
import { operation } from '../../support/operations.js';

const LONGEST_JOB_MS = 600_000;

/** Returns when the case is stored. `built` resolves with the times of its first and last strategies. */
export async function importDay(tenant, vppCase) {
  const json = JSON.stringify(vppCase);
  const startMs = performance.now();
  const { vpp, job, userErrors } = (await tenant.data(operation('ImportCase'), { json })).caseImport;
  if (!vpp) throw new Error(userErrors[0].message);

  async function follow() {
    let firstMs;
    for (;;) {
      const { status, periodsDone, error } = (await tenant.data(operation('Job'), job)).job;
      const elapsedMs = performance.now() - startMs;
      if (periodsDone > 0) firstMs ??= elapsedMs;
      if (status === 'SUCCEEDED') return { firstMs, lastMs: elapsedMs };
      if (error || elapsedMs > LONGEST_JOB_MS) throw new Error(error ?? `The job is still ${status}.`);
      await sleep(Math.max(20, elapsedMs / 30));
    }
  }
  return { vppId: vpp.id as string, built: follow() };
}

/** A partitioned VPP, with what it takes to look it up and to change it. */
export async function openDay(tenant, vppCase) {
  const { vppId, built } = await importDay(tenant, vppCase);
  await built;
  const { vpp } = await tenant.data(`{ vpp(id: "${vppId}") {
    ders(first: 1) { nodes { id maxKw } }
    repository(date: "${vppCase.days[0].date}") { strategies { minKw maxKw period { start end } } }
  } }`);
  return { vppId, der: vpp.ders.nodes[0], strategies: vpp.repository.strategies };
}
