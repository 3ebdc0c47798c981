import { regionCount } from '../../dispatch/regions.js';
import { allocationsCsv, curvesCsv, offerCurveCsv } from '../../formats/strategyTables.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import type { Context } from '../context.js';
import { checkInstruction } from '../lookup/checkInstruction.js';
import type { DerCurve } from '../lookup/findDerCurves.js';
import { regionSetOf } from '../lookup/regionSetOf.js';
import { type DerFilter, selectDers } from '../lookup/selectDers.js';
import { spendOnDers } from '../lookup/spendOnDers.js';
import { declaredRangeOf } from '../lookup/strategyStanding.js';

/** Writing a row of CSV takes about as long as returning this many fields. */
export const COST_PER_ROW = 4;

export async function exportOfferCurve(context: Context, version: StrategyVersion): Promise<string> {
  const { strategy } = await regionSetOf(context, version);
  context.spend(COST_PER_ROW * regionCount(strategy));
  return offerCurveCsv([{ start: version.period.start, strategy }]);
}

export async function exportAllocations(
  context: Context,
  version: StrategyVersion,
  instructionsKw: readonly number[],
  filter?: DerFilter | null,
): Promise<string> {
  for (const kw of instructionsKw) checkInstruction(kw, 'instructionsKw');
  const { strategy, fleet } = await regionSetOf(context, version);
  const ders = selectDers(context, fleet.ders, filter);
  spendOnDers(context, instructionsKw.length * fleet.ders.length);
  context.spend(COST_PER_ROW * instructionsKw.length * Math.max(1, ders.length));
  const period = { start: version.period.start, strategy, declared: declaredRangeOf(version) };
  return allocationsCsv([period], instructionsKw, ders);
}

export function exportDerCurves(context: Context, curves: DerCurve[]): string {
  for (const { points } of curves) context.spend(COST_PER_ROW * points.length);
  return curvesCsv(
    curves.map(({ der, strategy, points }) => ({ start: strategy.period.start, derName: der.name, points })),
  );
}
