import { randomUUID } from 'node:crypto';
import type { Case } from '../../dispatch/case.js';
import { isObject } from '../../formats/case/fields.js';
import { parseCase } from '../../formats/case/parseCase.js';
import { decodeText, type FileContent } from '../../formats/decodeText.js';
import { parseJson } from '../../formats/parseJson.js';
import { saveDers } from '../../store/fleets/saveDers.js';
import type { Vpp } from '../../store/generated/client.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { saveNetwork } from '../../store/networks/saveNetwork.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Limits } from '../config.js';
import type { Context } from '../context.js';
import { openDays } from '../days/openDays.js';
import { enforceLimit } from '../errors.js';
import type { WriteOptions } from '../planning/changeVpp.js';
import { queueJob } from '../planning/queueJob.js';
import { insertVpp } from './createVpp.js';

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
  const value = parseJson(decodeText(content).text);
  enforceSizes(value, context.config.limits);
  const preview = parseCase(value);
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

/** Before the case is checked, so that the refusal is quick. */
function enforceSizes(value: unknown, limits: Limits): void {
  const enforce = (field: string[], limit: number, what: string): void => {
    const list = field.reduce((part, key) => (isObject(part) ? part[key] : undefined), value);
    if (Array.isArray(list)) enforceLimit(list.length, limit, what, field);
  };
  enforce(['ders'], limits.maxDersPerVpp, 'DERs in a VPP');
  enforce(['network', 'buses'], limits.maxBusesPerNetwork, 'buses in a network');
  enforce(['network', 'lines'], limits.maxBusesPerNetwork, 'lines in a network');
  enforce(['days'], limits.maxDaysPerImport, 'days in an import');
}
