import { type Region, regionAt, regionCount } from '../../dispatch/regions.js';
import type { Strategy } from '../../dispatch/strategy.js';

export interface NamedRegion extends Omit<Region, 'index' | 'runningTurbines'> {
  /** Given where the strategy switches turbines on and off. */
  runningTurbines?: string[];
}

export function namedRegions(strategy: Strategy): NamedRegion[] {
  const switchesTurbines = strategy.turbines.commitments.length > 1;
  return Array.from({ length: regionCount(strategy) }, (_, index) => {
    const region = regionAt(strategy, index);
    const { fromKw, toKw, marginalCostPerKwh, costInterceptPerHour, bindingLimits } = region;
    const runningTurbines = switchesTurbines
      ? region.runningTurbines.map((der) => strategy.derNames[der])
      : undefined;
    return { fromKw, toKw, marginalCostPerKwh, costInterceptPerHour, bindingLimits, runningTurbines };
  });
}
