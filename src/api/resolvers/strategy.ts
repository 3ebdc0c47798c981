import { baselinesKw } from '../../dispatch/derCosts.js';
import {
  findCurrentStrategy,
  findLiveStrategy,
  findVersion,
  listVersions,
  requireStrategyAt,
} from '../../services/lookup/findStrategy.js';
import { regionSetOf } from '../../services/lookup/regionSetOf.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { spendOnDers } from '../../services/lookup/spendOnDers.js';
import { isStrategyStale, warningsOf } from '../../services/lookup/strategyStanding.js';
import { andThen } from '../../store/cache/maybePromise.js';
import type { Resolvers } from '../generated/resolvers.js';
import { sliceOf } from '../paginate.js';

export const strategyResolvers: Resolvers = {
  Vpp: {
    strategy: (vpp, { at, version }, context) =>
      andThen(requireStrategyAt(context, vpp, at ?? context.clock.now()), (live) =>
        version == null || version === live.version ? live : findVersion(context, live.period, version),
      ),
    currentStrategy: (vpp, _, context) => findCurrentStrategy(context, vpp),
  },
  Period: {
    strategy: (period, _, context) => findLiveStrategy(context, period),
    strategyVersions: async (period, args, context) => sliceOf(await listVersions(context, period), args),
  },
  Strategy: {
    stale: (version, _, context) => isStrategyStale(context, version),
    instructionBasis: ({ summary }) => summary.instructionBasis,
    penaltyPerKwh: ({ summary }) => summary.penaltyPerKwh,
    minKw: ({ summary }) => summary.minKw,
    maxKw: ({ summary }) => summary.maxKw,
    baselineKw: ({ summary }) => summary.baselineKw,
    verification: ({ summary }) => summary.verification,
    relaxedLimits: ({ summary }) => summary.relaxedLimits,
    optimalityGapPerHour: ({ summary }) => summary.optimalityGapPerHour,
    compression: ({ summary }) => summary.compression,
    warnings: warningsOf,

    async busLoads(version, args, context) {
      const { fleet, inputs } = await regionSetOf(context, version);
      const buses = fleet.network?.buses ?? [];
      spendOnDers(context, buses.length);
      return sliceOf([...buses.keys()], args).map((i) => ({
        name: buses[i].name,
        loadKw: inputs.loadKw[i],
        loadKvar: inputs.loadKvar[i],
      }));
    },

    async derInputs(version, args, context) {
      const { fleet, inputs } = await regionSetOf(context, version);
      context.spend(fleet.ders.length);
      const baselines = baselinesKw(fleet, inputs);
      return sliceOf(selectDers(context, fleet.ders, args.filter), args).map((i) => {
        const der = fleet.ders[i];
        return {
          der,
          availableKw: inputs.availableKw[i],
          costPerKwh: inputs.costPerKwh[i],
          baselineKw: baselines[i],
          ...(der.kind === 'STORAGE' && {
            availableChargeKw: inputs.availableChargeKw[i],
            energyKwh: inputs.energyKwh[i],
          }),
          ...(der.kind === 'GAS_TURBINE' && { running: inputs.running[i] === 1 }),
        };
      });
    },
  },
};
