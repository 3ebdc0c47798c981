import type { Der } from '../../dispatch/der.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import { tidyNumber } from '../../formats/tidy.js';
import type { UserFile } from '../../formats/userFile.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { upsertDers } from '../ders/upsertDers.js';
import { findImportTarget } from './findImportTarget.js';
import { readInThread } from './readInThread.js';

export interface DerImport {
  vppId: string;
  file: UserFile;
  unit?: string;
  dryRun: boolean;
}

export interface DerListPreview {
  createdCount: number;
  updatedCount: number;
  maxKw: number;
  ders: Der[];
}

export async function importDers(
  context: Context,
  { vppId, file, unit, dryRun }: DerImport,
): Promise<{ job: JobView | null; preview: DerListPreview; warnings: string[] }> {
  const { network, currency } = await findImportTarget(context, 'vpp:configure', vppId);
  const options = { unit, currency, busNames: busNamesOf(network) };
  const { ders, warnings } = await readInThread(context, 'ders', file, options);
  const { createdCount, job } = await upsertDers(context, vppId, ders, { action: 'derImport', dryRun });
  const maxKw = tidyNumber(ders.reduce((sumKw, der) => sumKw + der.maxKw, 0));
  return { job, preview: { createdCount, updatedCount: ders.length - createdCount, maxKw, ders }, warnings };
}
