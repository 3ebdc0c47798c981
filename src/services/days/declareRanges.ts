import type { StrategySummary } from '../../dispatch/strategy.js';
import { checkOrder, checkValue } from '../../formats/case/checkFields.js';
import { amount } from '../../formats/case/fields.js';
import type { Period } from '../../store/generated/client.js';
import { isStale } from '../../store/periods/isStale.js';
import { saveDeclaredRanges } from '../../store/periods/saveDeclaredRanges.js';
import type { Context } from '../context.js';
import { announceChange, changeVpp } from '../planning/changeVpp.js';
import { checkEntries, checkWindow, type Window } from '../reports/checkEntries.js';

export interface RangeEntry extends Window {
  minKw?: number | null;
  maxKw?: number | null;
}

/** Sets the declared range of the periods in each window that have not ended. */
export function declareRanges(
  context: Context,
  vppId: string,
  entries: RangeEntry[],
): Promise<{ periods: Period[] }> {
  const change = { action: 'declaredRangeSet', vppId, details: { entries: entries.length } };
  return changeVpp(context, 'vpp:operate', change, async (tx) => {
    const open = await tx.period.findMany({
      where: { vppId, end: { gt: context.clock.now() } },
      orderBy: { start: 'asc' },
      include: { strategies: { where: { supersededAt: null }, select: { summary: true } } },
    });
    const declared = new Map<string, Period>();
    checkEntries(context, entries, (entry, place) => {
      const [minKw, maxKw] = (['minKw', 'maxKw'] as const).map((field) =>
        checkValue(amount.nullish(), entry[field], place, [field]),
      );
      if (!checkWindow(entry, place)) return;
      const covered = open.filter(({ start, end }) => start < entry.to && end > entry.from);
      context.spend(covered.length);
      if (covered.length === 0)
        place.report('INVALID_VALUE', [], 'covers no period of the VPP that has not ended.');
      const issueCount = place.issues.length;
      for (const { strategies, ...period } of covered) {
        // A stale period takes a bound that is left out from its next strategy.
        const live = isStale(period) ? undefined : (strategies[0].summary as unknown as StrategySummary);
        const range = { minKw: minKw ?? live?.minKw, maxKw: maxKw ?? live?.maxKw };
        if (place.issues.length === issueCount) checkOrder(range, 'minKw', 'maxKw', place);
        declared.set(period.id, {
          ...period,
          declaredMinKw: range.minKw ?? null,
          declaredMaxKw: range.maxKw ?? null,
        });
      }
    });

    const periods = open.flatMap(({ id }) => declared.get(id) ?? []);
    await saveDeclaredRanges(tx, periods);
    announceChange(tx, vppId);
    return { periods };
  });
}
