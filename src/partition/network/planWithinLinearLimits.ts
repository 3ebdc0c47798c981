import type { DerOffer } from '../../dispatch/derOffers.js';
import type { Outcome } from '../findings.js';
import { PartitionError } from '../partitionError.js';
import type { Planner } from '../planner.js';
import { reachableBaselineKw, type Grid } from '../problem.js';
import {
  anchorAt,
  brokenLimits,
  linearMeasures,
  OUTER_OCTAGON,
  statedBounds,
  type LinearLimits,
} from './linearLimits.js';

/** Where no setpoints meet the limits, those that the baseline breaks are eased as far as it breaks them. */
export function planWithinLinearLimits(offers: DerOffer[], grid: Grid, planner: Planner): Outcome {
  const bound = statedBounds(grid.feeder);
  const limits: LinearLimits = {
    ...grid,
    polygon: OUTER_OCTAGON,
    bound,
    perOutputKw: new Float64Array(bound.length),
  };
  const strict = planner(offers, limits);
  if (strict) return strict;

  const anchor = anchorAt(grid, offers, reachableBaselineKw(offers));
  const eased = planner(offers, { ...limits, anchor });
  if (!eased)
    throw new PartitionError('No setpoints meet the network limits, even as eased to the baseline.');
  return {
    ...eased,
    relaxedLimits: brokenLimits(grid.feeder, linearMeasures(grid.feeder, anchor.flow, OUTER_OCTAGON)),
  };
}
