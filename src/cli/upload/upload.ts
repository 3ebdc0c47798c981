import { printWarnings } from '../output/printWarnings.js';
import { tenantKey } from '../remote/keys.js';
import { sendRequest } from '../remote/sendRequest.js';
import type { UploadKind, UploadOptions } from './uploadCommand.js';
import { UPLOADS } from './uploads.js';

interface Payload {
  /** Of the shape that the upload's own mutation selects. */
  preview: never;
  warnings?: string[];
  vpp?: { id: string } | null;
  network?: { id: string } | null;
  job?: { id: string } | null;
  jobs?: { id: string }[] | null;
}

export async function upload(kind: UploadKind, path: string, options: UploadOptions): Promise<void> {
  const { mutation, variablesOf, format } = UPLOADS[kind];
  const variables = { ...(await variablesOf(path, options)), dryRun: options.dryRun ?? false };
  const payload = await sendRequest<Payload>(
    { server: options.server, key: tenantKey() },
    mutation,
    variables,
  );
  if (options.json) return console.log(JSON.stringify(payload));

  const { preview, warnings = [], vpp, network, job, jobs } = payload;
  console.log(format(preview));
  printWarnings(warnings);
  const stored = vpp ? `Stored as VPP ${vpp.id}.` : network ? `Stored as network ${network.id}.` : 'Stored.';
  console.log(`\n${options.dryRun ? 'This was a dry run, so nothing is stored.' : stored}`);
  for (const { id } of job ? [job] : (jobs ?? [])) console.log(`Job ${id} builds the strategies.`);
}
