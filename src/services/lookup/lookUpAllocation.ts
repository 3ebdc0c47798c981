import { allocate, type Allocation } from '../../dispatch/allocate.js';
import { andThen, type MaybePromise } from '../../store/cache/maybePromise.js';
import type { StrategyVersion } from '../../store/strategies/strategyVersions.js';
import type { Vpp } from '../../store/generated/client.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { Context } from '../context.js';
import { checkInstruction } from './checkInstruction.js';
import { listLiveStrategies, requireStrategyAt } from './findStrategy.js';
import { regionSetOf } from './regionSetOf.js';
import { spendOnDers } from './spendOnDers.js';
import { declaredRangeOf, isStrategyStale } from './strategyStanding.js';

/** The most memory that is spent on a day's other periods, before anyone has asked for them. */
const MOST_BYTES_READ_AHEAD = 4 * 2 ** 20;
const COST_PER_REQUEST = 20;

export interface StrategyAllocation extends Omit<Allocation, 'setpointsKw'> {
  stale: boolean;
  strategy: StrategyVersion;
  /** What grows with the fleet. A recorded dispatch reads it only on demand. */
  detail(): MaybePromise<AllocationDetail>;
}

export interface AllocationDetail {
  regionSet: LoadedRegionSet;
  regionIndex: number;
  setpointsKw: number[];
}

export function lookUpAllocation(
  context: Context,
  vpp: Vpp,
  at: Date,
  instructionKw: number,
): MaybePromise<StrategyAllocation> {
  const startMs = performance.now();
  const found = andThen(requireStrategyAt(context, vpp, at), (version) =>
    allocationOf(context, version, instructionKw),
  );
  const warmed =
    found instanceof Promise ? found.then((allocation) => readAhead(context, allocation)) : found;
  return andThen(warmed, (allocation) => {
    context.metrics.lookupSeconds.observe((performance.now() - startMs) / 1000);
    return allocation;
  });
}

/** A request that cannot be answered has its error in its place. */
export function lookUpAllocations(
  context: Context,
  vpp: Vpp,
  requests: readonly { at?: Date | null; instructionKw: number }[],
): MaybePromise<StrategyAllocation>[] {
  const now = context.clock.now();
  context.spend(COST_PER_REQUEST * requests.length);
  return requests.map(async ({ at, instructionKw }) =>
    allocationOf(context, await requireStrategyAt(context, vpp, at ?? now), instructionKw),
  );
}

export function allocationOf(
  context: Context,
  version: StrategyVersion,
  instructionKw: number,
): MaybePromise<StrategyAllocation> {
  checkInstruction(instructionKw);
  const stale = isStrategyStale(context, version);
  return andThen(regionSetOf(context, version), (regionSet) => {
    spendOnDers(context, regionSet.fleet.ders.length);
    const allocation = allocate(regionSet.strategy, instructionKw, declaredRangeOf(version));
    const detail = { regionSet, regionIndex: allocation.regionIndex, setpointsKw: allocation.setpointsKw };
    return Object.assign(allocation, { stale, strategy: version, detail: () => detail });
  });
}

/** After a cold look-up, reads the rest of a small day, so that it too can be served without the database. */
async function readAhead(context: Context, allocation: StrategyAllocation): Promise<StrategyAllocation> {
  if (!context.feed.healthy) return allocation;
  const live = await listLiveStrategies(context, allocation.strategy.period).catch(() => []);
  const { regionSet } = await allocation.detail();
  if (regionSet.byteLength * live.length <= MOST_BYTES_READ_AHEAD) {
    await Promise.allSettled(live.map(async (version) => regionSetOf(context, version)));
  }
  return allocation;
}
