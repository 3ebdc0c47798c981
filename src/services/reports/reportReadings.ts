import { checkValue } from '../../formats/case/checkFields.js';
import { amount } from '../../formats/case/fields.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { changeVpp } from '../planning/changeVpp.js';
import { recalculate } from '../planning/recalculate.js';
import { saveReadings } from '../planning/saveReadings.js';
import { checkEntries, derFinder } from './checkEntries.js';

export interface ReadingEntry {
  derId: string;
  at?: Date | null;
  energyKwh?: number | null;
  running?: boolean | null;
}

const KIND_BY_FIELD = [
  ['energyKwh', 'STORAGE'],
  ['running', 'GAS_TURBINE'],
] as const;

export function reportReadings(
  context: Context,
  vppId: string,
  entries: ReadingEntry[],
): Promise<{ job: JobView | null }> {
  const change = { action: 'readingReport', vppId, details: { entries: entries.length } };
  return changeVpp(context, 'vpp:operate', change, async (tx, vpp) => {
    const now = context.clock.now();
    const findDer = derFinder(await loadFleet(tx, vpp));
    const readings = checkEntries(context, entries, (entry, entryPlace) => {
      const [der, place] = findDer(entry.derId, entryPlace);
      const given = KIND_BY_FIELD.filter(([field]) => entry[field] != null);
      if (given.length === 0) place.report('REQUIRED', [], 'needs energyKwh or running.');
      for (const [field, kind] of given) {
        if (der && der.kind !== kind)
          place.report('UNKNOWN_FIELD', [field], `does not apply to a ${der.kind}.`);
      }
      checkValue(amount.nullish(), entry.energyKwh, place, ['energyKwh']);
      return { derId: entry.derId, at: entry.at ?? now, value: Number(entry.energyKwh ?? entry.running) };
    });
    const at = await saveReadings(tx, vpp, readings);
    return { job: at ? await recalculate(tx, context, vpp, { reason: 'STATE_CHANGED', at }) : null };
  });
}
