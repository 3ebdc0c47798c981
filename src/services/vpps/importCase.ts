import { randomUUID } from 'node:crypto';
import type { Case } from '../../dispatch/case.js';
import type { FileContent } from '../../formats/decodeText.js';
import { saveDers } from '../../store/fleets/saveDers.js';
import type { Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { saveNetwork } from '../../store/networks/saveNetwork.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { openDays } from '../days/openDays.js';
import { readInThread } from '../imports/readInThread.js';
import { readLimitedCase } from '../imports/readLimitedCase.js';
import type { WriteOptions } from '../planning/changeVpp.js';
import { queueJob } from '../planning/queueJob.js';
import { insertVpp } from './createVpp.js';

/** A file up to this length is read in less time than it takes to start a thread. */
const LONGEST_READ_IN_PLACE = 20_000;

export interface ImportedCase {
  vpp: Vpp | null;
  job: JobView | null;
  preview: Case;
}

/** Stores a case file as a new VPP, and queues the partition of all its days, past ones too. */
export async function importCase(
  context: Context,
  content: FileContent,
  { dryRun }: Pick<WriteOptions, 'dryRun'> = {},
): Promise<ImportedCase> {
  const tenantId = authorize(context, 'vpp:create');
  const { limits } = context.config;
  const preview =
    content.length <= LONGEST_READ_IN_PLACE
      ? readLimitedCase(content, limits)
      : await readInThread(context, 'case', content, limits);
  if (dryRun) return { vpp: null, job: null, preview };

  const { format, network, ders: givenDers, days, ...fields } = preview;
  return context.db.withTenant(tenantId, async (tx) => {
    const vpp = await insertVpp(tx, fields, network && (await saveNetwork(tx, network)).id);
    const ders = givenDers.map((der) => ({ ...der, id: randomUUID(), vppId: vpp.id }));
    await saveDers(tx, vpp.id, ders);
    const periodIds = await openDays(tx, vpp, { ...preview, ders }, days);
    const details = { name: vpp.name, ders: ders.length, days: days.length };
    await audit(tx, context, { action: 'caseImport', targetId: vpp.id, vppId: vpp.id, details });
    return { vpp, job: await queueJob(tx, context, vpp.id, 'DAY_CREATED', periodIds), preview };
  });
}
