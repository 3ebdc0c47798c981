import { type CostSegment, costSegments } from '../../dispatch/costSegments.js';
import { DER_KINDS, type DerKind } from '../../dispatch/der.js';
import { regionCount } from '../../dispatch/regions.js';
import { stackSetpoints } from '../../dispatch/stackSetpoints.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { checkInstruction } from '../lookup/checkInstruction.js';
import { type DerFilter, selectDers } from '../lookup/selectDers.js';
import { spendOnDers } from '../lookup/spendOnDers.js';

const MOST_SINGLE_DERS = 50;

export interface CurveView {
  fromKw?: number | null;
  toKw?: number | null;
  maxSegments: number;
}

export interface StackView extends CurveView {
  groupBy: 'KIND' | 'DER';
  filter?: DerFilter | null;
}

export interface GroupedStack {
  instructionsKw: number[];
  groups: { kind: DerKind; der?: StoredDer; derCount: number; setpointsKw: number[] }[];
}

export function drawCostCurve(
  context: Context,
  { strategy }: LoadedRegionSet,
  view: CurveView,
): CostSegment[] {
  const minKw = view.fromKw ?? strategy.minKw;
  const maxKw = view.toKw ?? strategy.maxKw;
  checkInstruction(minKw, 'fromKw');
  checkInstruction(maxKw, 'toKw');
  if (minKw > maxKw) {
    throw new ServiceError('MIN_ABOVE_MAX', `\`fromKw\` (${minKw}) is above \`toKw\` (${maxKw}).`, [
      'fromKw',
    ]);
  }
  if (view.maxSegments < 1)
    throw new ServiceError('INVALID_VALUE', '`maxSegments` must be at least 1.', ['maxSegments']);
  spendOnDers(context, regionCount(strategy));
  return costSegments(strategy, { minKw, maxKw }, view.maxSegments);
}

export function drawSetpointStack(
  context: Context,
  regionSet: LoadedRegionSet,
  view: StackView,
): GroupedStack {
  const { ders } = regionSet.fleet;
  const segments = drawCostCurve(context, regionSet, view);
  const chosen = selectDers(context, ders, view.filter);
  spendOnDers(context, 2 * segments.length * chosen.length);

  const singles = view.groupBy === 'DER' ? chosen.splice(0, MOST_SINGLE_DERS) : [];
  const kinds = DER_KINDS.map((kind) => chosen.filter((der) => ders[der].kind === kind));
  const groups = [...singles.map((der) => [der]), ...kinds.filter((group) => group.length > 0)];
  const { instructionsKw, sumsKw } = stackSetpoints(regionSet.strategy, segments, groups);
  return {
    instructionsKw,
    groups: groups.map(([first, ...others], i) => ({
      kind: ders[first].kind,
      der: i < singles.length ? ders[first] : undefined,
      derCount: 1 + others.length,
      setpointsKw: sumsKw[i],
    })),
  };
}
