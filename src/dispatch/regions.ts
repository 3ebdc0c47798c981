import type { Limit } from '../grid/network.js';
import { regionIndexAt, setpointKwIn } from './setpoints.js';
import type { Strategy } from './strategy.js';

/** An interval of instructions on which every setpoint and the cost are affine. */
export interface Region {
  index: number;
  /** `null` where it is open-ended. */
  fromKw: number | null;
  toKw: number | null;
  marginalCostPerKwh: number;
  costInterceptPerHour: number;
  bindingLimits: Limit[];
  /** The numbers of the turbines that run. */
  readonly runningTurbines: number[];
}

export type CostCurve = Pick<Strategy, 'boundsKw' | 'marginalCostPerKwh' | 'costInterceptPerHour'>;

export function regionCount({ boundsKw }: Pick<Strategy, 'boundsKw'>): number {
  return boundsKw.length + 1;
}

export function regionAt(strategy: Strategy, index: number): Region {
  if (!(index in strategy.marginalCostPerKwh)) throw new RangeError(`The strategy has no region ${index}.`);
  return {
    index,
    fromKw: strategy.boundsKw[index - 1] ?? null,
    toKw: strategy.boundsKw[index] ?? null,
    marginalCostPerKwh: strategy.marginalCostPerKwh[index],
    costInterceptPerHour: strategy.costInterceptPerHour[index],
    bindingLimits: strategy.conditions[strategy.conditionIndex[index]].bindingLimits,
    // Only on demand, since it visits every turbine.
    get runningTurbines() {
      return runningTurbinesIn(strategy, index);
    },
  };
}

/** An instruction well inside a region. */
function insideKw({ boundsKw }: Pick<Strategy, 'boundsKw'>, region: number): number {
  const fromKw = boundsKw[region - 1] ?? (boundsKw[0] ?? 0) - 2;
  return (fromKw + (boundsKw[region] ?? fromKw + 2)) / 2;
}

function runningTurbinesIn(strategy: Strategy, region: number): number[] {
  const { ders, commitments } = strategy.turbines;
  const committed = new Set(commitments[strategy.conditions[strategy.conditionIndex[region]].commitment]);
  const instructionKw = insideKw(strategy, region);
  return ders.filter((der) => committed.has(der) || setpointKwIn(strategy, region, der, instructionKw) > 0);
}

export function costPerHourIn(curve: CostCurve, region: number, instructionKw: number): number {
  return curve.costInterceptPerHour[region] + curve.marginalCostPerKwh[region] * instructionKw;
}

/** The penalty is included. */
export function costPerHourAt(curve: CostCurve, instructionKw: number): number {
  return costPerHourIn(curve, regionIndexAt(curve, instructionKw), instructionKw);
}
