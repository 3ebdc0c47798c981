import { offerCurve } from '../../dispatch/offerCurve.js';
import { compareVersions } from '../../services/analysis/compareVersions.js';
import { drawCostCurve, drawSetpointStack } from '../../services/analysis/drawCurves.js';
import { solveWhatIf } from '../../services/analysis/solveWhatIf.js';
import { findDerCurve, findDerCurves } from '../../services/lookup/findDerCurves.js';
import { findVersion, requireStrategyAt } from '../../services/lookup/findStrategy.js';
import { regionSetOf } from '../../services/lookup/regionSetOf.js';
import type { Resolvers } from '../generated/resolvers.js';
import { sliceOf } from '../paginate.js';

export const analysisResolvers: Resolvers = {
  Vpp: {
    async whatIf(vpp, { at, input }, context) {
      const live = await requireStrategyAt(context, vpp, at ?? context.clock.now());
      return { live, strategy: await solveWhatIf(context, live, input) };
    },
  },
  WhatIf: {
    difference: ({ live, strategy }, _, context) => compareVersions(context, live, strategy),
  },
  Strategy: {
    offerCurve: async (version, _, context) => offerCurve((await regionSetOf(context, version)).strategy),
    costCurve: async (version, view, context) =>
      drawCostCurve(context, await regionSetOf(context, version), view),
    setpointStack: async (version, view, context) =>
      drawSetpointStack(context, await regionSetOf(context, version), view),
    derCurve: (version, { derId }, context) => findDerCurve(context, version, derId),

    async difference(later, { fromVersion }, context) {
      // What a what-if strategy follows is the live one.
      const before = later.version > 0 ? later.version - 1 : later.period.version;
      const earlier = await findVersion(context, later.period, fromVersion ?? before);
      return earlier && compareVersions(context, earlier, later);
    },
  },
  StrategyDifference: {
    changedDerCount: ({ ders }) => ders.length,
    ders: ({ ders }, args) => sliceOf(ders, args),
  },
  Repository: {
    derCurves: (repository, { derId }, context) => findDerCurves(context, repository, derId),
  },
};
