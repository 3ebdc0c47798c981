import { derFigures, setpointsByKind } from '../../services/lookup/derFigures.js';
import { allocationOf, lookUpAllocation, lookUpAllocations } from '../../services/lookup/lookUpAllocation.js';
import { powerFlowOf } from '../../services/lookup/powerFlowOf.js';
import { regionSetOf } from '../../services/lookup/regionSetOf.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { andThen } from '../../store/cache/maybePromise.js';
import type { Resolvers } from '../generated/resolvers.js';
import { sliceOf } from '../paginate.js';

export const allocationResolvers: Resolvers = {
  Vpp: {
    allocation: (vpp, { at, instructionKw }, context) =>
      lookUpAllocation(context, vpp, at ?? context.clock.now(), instructionKw),
    allocations: (vpp, { requests }, context) => lookUpAllocations(context, vpp, requests),
  },
  Strategy: {
    allocation: (version, { instructionKw }, context) => allocationOf(context, version, instructionKw),
    allocations: async (version, { instructionsKw }, context) =>
      Promise.all(instructionsKw.map(async (kw) => allocationOf(context, version, kw))),
  },
  Allocation: {
    relaxedLimits: ({ strategy }) => strategy.summary.relaxedLimits,
    setpoints: (allocation, args, context) =>
      andThen(allocation.detail(), (detail) => {
        const { ders } = detail.regionSet.fleet;
        const chosen = sliceOf(selectDers(context, ders, args.filter), args);
        return chosen.map((index) => ({ der: ders[index], kw: detail.setpointsKw[index], index, detail }));
      }),
    setpointCount: ({ strategy }, { filter }, context) =>
      andThen(regionSetOf(context, strategy), ({ fleet }) => selectDers(context, fleet.ders, filter).length),
    setpointsByKind: (allocation, _, context) =>
      andThen(allocation.detail(), (detail) => setpointsByKind(context, detail)),
    powerFlow: (allocation, { model }, context) =>
      andThen(allocation.detail(), (detail) => powerFlowOf(context, detail, model)),
  },
  Setpoint: {
    baselineKw: ({ detail, index }, _, context) => derFigures(context, detail).baselinesKw[index],
    costPerHour: ({ detail, index }, _, context) => derFigures(context, detail).costsPerHour[index],
  },
};
