import { DER_KINDS, type DerKind } from '../../dispatch/der.js';
import { baselinesKw, derCostsPerHour } from '../../dispatch/derCosts.js';
import { regionAt } from '../../dispatch/regions.js';
import type { Context } from '../context.js';
import type { AllocationDetail } from './lookUpAllocation.js';

/** In the fleet's order. */
export interface DerFigures {
  baselinesKw: number[];
  costsPerHour: number[];
}

export interface KindSetpoint {
  kind: DerKind;
  derCount: number;
  kw: number;
  baselineKw: number;
  costPerHour: number;
}

const known = new WeakMap<AllocationDetail, DerFigures>();

/** Most look-ups ask for none of these, so they are worked out when the first DER's is wanted. */
export function derFigures(context: Context, detail: AllocationDetail): DerFigures {
  let figures = known.get(detail);
  if (figures) return figures;
  const { fleet, inputs, strategy } = detail.regionSet;
  context.spend(fleet.ders.length);
  const { runningTurbines } = regionAt(strategy, detail.regionIndex);
  figures = {
    baselinesKw: baselinesKw(fleet, inputs),
    costsPerHour: derCostsPerHour(fleet, inputs, detail.setpointsKw, runningTurbines),
  };
  known.set(detail, figures);
  return figures;
}

export function setpointsByKind(context: Context, detail: AllocationDetail): KindSetpoint[] {
  const figures = derFigures(context, detail);
  const sums = DER_KINDS.map((kind) => ({ kind, derCount: 0, kw: 0, baselineKw: 0, costPerHour: 0 }));
  detail.regionSet.fleet.ders.forEach(({ kind }, der) => {
    const sum = sums[DER_KINDS.indexOf(kind)];
    sum.derCount++;
    sum.kw += detail.setpointsKw[der];
    sum.baselineKw += figures.baselinesKw[der];
    sum.costPerHour += figures.costsPerHour[der];
  });
  return sums.filter(({ derCount }) => derCount > 0);
}
