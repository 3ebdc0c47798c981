import { type InstructionRange, MET_WITHIN_KW } from '../../dispatch/allocate.js';
import type { StrategyWarning } from '../../dispatch/strategy.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import { isStale } from '../../store/periods/isStale.js';
import type { Services } from '../context.js';

export type Warning = StrategyWarning | { code: 'DECLARED_RANGE_UNDELIVERABLE'; message: string };

/** A process that has lost the event log cannot tell, so it assumes the worst. */
export function isStrategyStale({ feed }: Services, { period, supersededAt }: StrategyVersion): boolean {
  return !feed.healthy || supersededAt !== null || isStale(period);
}

export function declaredRangeOf({
  period,
  summary,
}: Pick<StrategyVersion, 'period' | 'summary'>): InstructionRange {
  return { minKw: period.declaredMinKw ?? summary.minKw, maxKw: period.declaredMaxKw ?? summary.maxKw };
}

/** By default to so many places that a bound which is copied from the text lies in the range. */
export function describeRange({ minKw, maxKw }: InstructionRange, places = 6): string {
  return `${+minKw.toFixed(places)} to ${+maxKw.toFixed(places)} kW`;
}

export function warningsOf(version: StrategyVersion): Warning[] {
  const { summary } = version;
  const declared = declaredRangeOf(version);
  if (declared.minKw >= summary.minKw - MET_WITHIN_KW && declared.maxKw <= summary.maxKw + MET_WITHIN_KW) {
    return summary.warnings;
  }
  const places = [1, 3].find((few) => describeRange(declared, few) !== describeRange(summary, few));
  const message = `The declared range is ${describeRange(declared, places)}, but only ${describeRange(summary, places)} can be delivered.`;
  return [{ code: 'DECLARED_RANGE_UNDELIVERABLE', message }, ...summary.warnings];
}
