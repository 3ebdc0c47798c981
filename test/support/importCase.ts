import type { ApiClient } from './apiClient.js';
import { eventually } from './eventually.js';
import { operation } from './operations.js';

/** Waits until none of the tenant's jobs is queued or running. */
export function settled(tenant: ApiClient): Promise<void> {
  return eventually(async () => {
    const { jobs } = await tenant.data('{ jobs(statuses: [QUEUED, RUNNING]) { totalCount } }');
    if (jobs.totalCount > 0) throw new Error(`${jobs.totalCount} jobs have not ended.`);
  });
}

/** Imports a case and waits for its strategies. `derIds` has the first thousand DERs, by name. */
export async function importCase(tenant: ApiClient, vppCase: object) {
  const { caseImport } = await tenant.data(operation('ImportCase'), { json: JSON.stringify(vppCase) });
  if (!caseImport.vpp) throw new Error(JSON.stringify(caseImport.userErrors));
  await settled(tenant);
  const { job } = caseImport.job ? await tenant.data(operation('Job'), caseImport.job) : { job: null };
  if (job?.error) throw new Error(job.error);

  const { vpp } = await tenant.data(
    'query ($id: ID!) { vpp(id: $id) { ders(first: 1000) { nodes { id name } } } }',
    caseImport.vpp,
  );
  const derIds: Record<string, string> = Object.fromEntries(vpp.ders.nodes.map(({ id, name }) => [name, id]));
  return { vppId: caseImport.vpp.id as string, derIds };
}
