import { instructionKwFor } from '../../dispatch/allocate.js';
import { costPerHourIn } from '../../dispatch/regions.js';
import { setpointsAt } from '../../dispatch/setpoints.js';
import type { Curves, RegionCondition, Strategy, StrategySummary } from '../../dispatch/strategy.js';
import { limitOf } from '../network/linearLimits.js';
import type { Problem } from '../problem.js';
import type { Condition, Plan } from './plan.js';

export type Findings = Pick<
  StrategySummary,
  'verification' | 'relaxedLimits' | 'optimalityGapPerHour' | 'compression' | 'warnings'
>;

/** Shedding the last digits' noise lets a bound at 2322 kW be just that. Adding 0 turns −0 into 0. */
const tidyKw = (kw: number): number => Math.round(kw * 1e9) / 1e9 + 0;
const tidyPrice = (pricePerKwh: number): number => Math.round(pricePerKwh * 1e13) / 1e13 + 0;

/** Puts a plan in the user's terms: the VPP's instruction basis, the fleet's order, and named limits. */
export function toStrategy(problem: Problem, plan: Plan, findings: Findings): Strategy {
  const { basis, offers, fleetIndex } = problem;
  const isMirrored = basis.instructionBasis === 'NET_LOAD';
  const inOrder = <List extends Float64Array | Uint32Array>(list: List): List =>
    isMirrored ? (list.reverse() as List) : list;
  const instructionKw = (outputKw: number): number => tidyKw(instructionKwFor(basis, outputKw));

  const boundsKw = inOrder(plan.boundsKw.map(instructionKw));
  const slopes = plan.marginalCostPerKwh.map((slope) => tidyPrice(isMirrored ? -slope : slope));
  // Each line keeps its cost at a bound of its own, since a large penalty would magnify that bound's rounding.
  const intercepts = slopes.map((slope, region) => {
    const outputKw = plan.boundsKw.at(Math.max(0, region - 1)) ?? 0;
    return costPerHourIn(plan, region, outputKw) - slope * instructionKw(outputKw);
  });
  const onlyKw = (): number => instructionKw(setpointsAt(plan, 0).reduce((sumKw, kw) => sumKw + kw, 0));
  const { conditionIndex, conditions, commitments } = nameConditions(problem, plan.conditions);
  return {
    ...basis,
    ...findings,
    periodHours: problem.periodHours,
    penaltyPerKwh: problem.penaltyPerKwh,
    baselineKw: instructionKw(offers.reduce((sumKw, offer) => sumKw + offer.baselineKw, 0)),
    minKw: boundsKw.at(0) ?? onlyKw(),
    maxKw: boundsKw.at(-1) ?? onlyKw(),
    derNames: problem.fleet.ders.map((der) => der.name),
    boundsKw,
    marginalCostPerKwh: inOrder(slopes),
    costInterceptPerHour: inOrder(intercepts),
    conditionIndex: inOrder(conditionIndex),
    conditions,
    turbines: {
      ders: problem.fleet.ders.flatMap((der, i) => (der.kind === 'GAS_TURBINE' ? i : [])),
      commitments,
    },
    curves: reorderCurves(plan, fleetIndex, isMirrored),
  };
}

function nameConditions(
  { grid, fleetIndex }: Problem,
  byRegion: Condition[],
): Pick<Strategy, 'conditionIndex' | 'conditions'> & { commitments: number[][] } {
  const conditionIndex = new Uint32Array(byRegion.length);
  const conditions: RegionCondition[] = [];
  const indexOfKey = new Map<string, number>();
  const commitmentOf = new Map<number[], number>();
  byRegion.forEach((condition, region) => {
    if (region > 0 && condition === byRegion[region - 1]) {
      conditionIndex[region] = conditionIndex[region - 1];
      return;
    }
    if (!commitmentOf.has(condition.committed)) commitmentOf.set(condition.committed, commitmentOf.size);
    const commitment = commitmentOf.get(condition.committed)!;
    const limits = [...new Set(condition.limits)].sort(ascending);
    const key = `${commitment}:${limits.join()}`;
    if (!indexOfKey.has(key)) {
      indexOfKey.set(key, conditions.length);
      conditions.push({ commitment, bindingLimits: limits.map((limit) => limitOf(grid!.feeder, limit)) });
    }
    conditionIndex[region] = indexOfKey.get(key)!;
  });
  const commitments = [...commitmentOf.keys()].map((ders) =>
    ders.map((der) => fleetIndex[der]).sort(ascending),
  );
  return { conditionIndex, conditions, commitments };
}

function reorderCurves({ boundsKw, curves }: Plan, fleetIndex: number[], isMirrored: boolean): Curves {
  const firstKnot = new Uint32Array(curves.firstKnot.length);
  fleetIndex.forEach((to, der) => (firstKnot[to + 1] = curves.firstKnot[der + 1] - curves.firstKnot[der]));
  for (let der = 1; der < firstKnot.length; der++) firstKnot[der] += firstKnot[der - 1];

  const knotBound = new Uint32Array(curves.knotBound.length);
  const knotKw = new Float64Array(curves.knotKw.length);
  fleetIndex.forEach((to, der) => {
    const count = firstKnot[to + 1] - firstKnot[to];
    for (let i = 0; i < count; i++) {
      const knot = curves.firstKnot[der] + (isMirrored ? count - 1 - i : i);
      const bound = curves.knotBound[knot];
      knotBound[firstKnot[to] + i] = isMirrored && count > 1 ? boundsKw.length - 1 - bound : bound;
      knotKw[firstKnot[to] + i] = curves.knotKw[knot];
    }
  });
  return { firstKnot, knotBound, knotKw };
}

function ascending(a: number, b: number): number {
  return a - b;
}
