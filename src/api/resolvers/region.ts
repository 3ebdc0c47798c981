import { regionAt, regionCount } from '../../dispatch/regions.js';
import { affineSetpoint, regionIndexAt } from '../../dispatch/setpoints.js';
import { describeLimit } from '../../grid/network.js';
import { checkInstruction } from '../../services/lookup/checkInstruction.js';
import { regionSetOf } from '../../services/lookup/regionSetOf.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { spendOnDers } from '../../services/lookup/spendOnDers.js';
import { andThen } from '../../store/cache/maybePromise.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { Resolvers } from '../generated/resolvers.js';
import type { RegionModel } from '../models/lookup.js';
import { connection, pageOf, sliceOf } from '../paginate.js';

function regionIn(regionSet: LoadedRegionSet, index: number): RegionModel {
  // Spreading the region would work out its running turbines.
  return Object.assign(regionAt(regionSet.strategy, index), { regionSet });
}

export const regionResolvers: Resolvers = {
  Strategy: {
    regionCount: (version, _, context) =>
      andThen(regionSetOf(context, version), ({ strategy }) => regionCount(strategy)),

    async regions(version, args, context) {
      const page = pageOf(args);
      for (const bound of ['fromKw', 'toKw'] as const) checkInstruction(args[bound] ?? 0, bound);
      const regionSet = await regionSetOf(context, version);
      const first = regionIndexAt(regionSet.strategy, args.fromKw ?? -Number.MAX_VALUE);
      const totalCount = Math.max(
        0,
        regionIndexAt(regionSet.strategy, args.toKw ?? Number.MAX_VALUE) + 1 - first,
      );
      const length = Math.min(page.take, totalCount - page.skip);
      return connection(
        page,
        Array.from({ length }, (_, i) => regionIn(regionSet, first + page.skip + i)),
        totalCount,
      );
    },

    region(version, { instructionKw }, context) {
      checkInstruction(instructionKw);
      return andThen(regionSetOf(context, version), (set) =>
        regionIn(set, regionIndexAt(set.strategy, instructionKw)),
      );
    },
  },
  Allocation: {
    region: ({ strategy, regionIndex }, _, context) =>
      andThen(regionSetOf(context, strategy), (regionSet) => regionIn(regionSet, regionIndex)),
  },
  Region: {
    runningTurbines(region, _, context) {
      const { fleet, strategy } = region.regionSet;
      spendOnDers(context, strategy.turbines.ders.length);
      return region.runningTurbines.map((der) => fleet.ders[der]);
    },

    setpoints({ regionSet: { fleet, strategy }, index }, args, context) {
      const chosen = selectDers(context, fleet.ders, args.filter).filter(
        (der) => !args.movingOnly || affineSetpoint(strategy, index, der).slope !== 0,
      );
      return sliceOf(chosen, args).map((der) => ({
        der: fleet.ders[der],
        ...affineSetpoint(strategy, index, der),
      }));
    },
  },
  Limit: { description: describeLimit },
  LimitViolation: { description: describeLimit },
};
