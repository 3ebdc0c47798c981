import { andThen, type MaybePromise } from '../../store/cache/maybePromise.js';
import { regionSets } from '../../store/cache/sources.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';

const STORED_BYTES_PER_COST = 100;
/** A smaller strategy costs no more than the fields that are asked of it. */
const LARGE_BYTES = 10_000;
const paidFor = new WeakMap<Context, Set<string>>();

/** A strategy's regions, with the fleet and the inputs that they were built from. */
export function regionSetOf(context: Context, version: StrategyVersion): MaybePromise<LoadedRegionSet> {
  if (version.regionSet) return version.regionSet;
  const tenantId = authorize(context, 'vpp:read', version.period.vppId);
  if (version.storedBytes > LARGE_BYTES) payOnce(context, version);
  return andThen(context.cache.get(regionSets, tenantId, version.regionSetId), (regionSet) => {
    if (regionSet) return regionSet;
    throw new ServiceError('NO_STRATEGY', `Version ${version.version} of the strategy is no longer kept.`);
  });
}

/** Keeps one operation from filling the memory with weeks of a large fleet's strategies. */
function payOnce(context: Context, { regionSetId, storedBytes }: StrategyVersion): void {
  const paid = paidFor.get(context) ?? new Set();
  if (paid.has(regionSetId)) return;
  context.spend(Math.ceil(storedBytes / STORED_BYTES_PER_COST));
  paidFor.set(context, paid.add(regionSetId));
}
