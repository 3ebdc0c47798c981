import type { PeriodInputs } from '../dispatch/periodInputs.js';
import type { StrategyWarning, Verification } from '../dispatch/strategy.js';
import { describeLimit, type LimitViolation } from '../grid/network.js';
import type { Findings } from './plan/toStrategy.js';
import type { BestPlan } from './planner.js';
import type { Problem } from './problem.js';

/** A solution, with whatever the network made it take. */
export interface Outcome extends BestPlan {
  relaxedLimits?: LimitViolation[];
  acPowerFlows?: number;
  /** The share of each DER's range that was left to it, where limits alone could not make it safe. */
  rangeShare?: number;
}

/** What a strategy tells its user about itself. */
export function findingsOf(
  problem: Problem,
  inputs: PeriodInputs,
  outcome: Outcome,
  solver: Verification['solver'],
): Findings {
  const { optimalityGapPerHour, compression, relaxedLimits = [], acPowerFlows = 0, rangeShare = 1 } = outcome;
  const { networkModel } = problem;
  const warnings = energyWarnings(problem, inputs);
  if (relaxedLimits.length > 0) {
    const others = relaxedLimits.length > 1 ? ` and ${relaxedLimits.length - 1} more` : '';
    const message = `No setpoints meet all the network's limits. Those that the baseline already breaks are relaxed to its values: the ${describeLimit(relaxedLimits[0])}${others}.`;
    warnings.push({ code: 'LIMITS_RELAXED', message });
  }
  if (rangeShare < 1) {
    const message = `The AC power flow holds only with each DER kept to ${Number((100 * rangeShare).toPrecision(2))}% of its range.`;
    warnings.push({ code: 'RANGE_REDUCED', message });
  }
  if (optimalityGapPerHour > 0) {
    const message = `There are too many turbines to search every choice. Another could save at most ${Number(optimalityGapPerHour.toPrecision(3))} per hour.`;
    warnings.push({ code: 'COMMITMENT_NOT_PROVEN', message });
  }

  const network = {
    NONE: 'No network limits apply.',
    LINEAR: 'The linear network limits hold at every instruction; no AC power flow was run.',
    AC_SAFE: `Linear limits fitted to the AC power flow hold at every instruction, and the exact AC power flow holds at ${acPowerFlows} of them, both ends of the range included.`,
  }[networkModel];
  const summary = `Balance and cost were checked at both ends of every region, and optimality by the KKT conditions${compression ? ' before compression' : ''}. ${network}`;
  return {
    verification: { networkModel, solver, acPowerFlows, summary },
    relaxedLimits,
    optimalityGapPerHour,
    compression,
    warnings,
  };
}

function energyWarnings({ fleet }: Problem, { energyKwh }: PeriodInputs): StrategyWarning[] {
  const warnings: StrategyWarning[] = [];
  fleet.ders.forEach(({ kind, name, minEnergyKwh = 0, capacityKwh = 0 }, der) => {
    const kwh = energyKwh[der];
    if (kind !== 'STORAGE' || (kwh >= minEnergyKwh - 1e-9 && kwh <= capacityKwh + 1e-9)) return;
    const fault =
      kwh < minEnergyKwh
        ? `below its minimum of ${minEnergyKwh} kWh, so it cannot discharge`
        : `above its capacity of ${capacityKwh} kWh, so it cannot charge`;
    warnings.push({
      code: 'ENERGY_OUT_OF_LIMITS',
      message: `Storage "${name}" holds ${Number(kwh.toPrecision(6))} kWh, ${fault}.`,
    });
  });
  return warnings;
}
