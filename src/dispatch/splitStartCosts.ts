import type { Fleet } from './case.js';
import { derCostsPerHour } from './derCosts.js';
import type { PeriodInputs } from './periodInputs.js';

/** Each DER's cost, in the fleet's order. */
export interface SplitCosts {
  startCosts: number[];
  runningCostsPerHour: number[];
}

/** A strategy spreads a start over its whole period. A dispatch may hold for less, and still pays all of it. */
export function splitStartCosts(
  fleet: Fleet,
  inputs: PeriodInputs,
  setpointsKw: number[],
  runningTurbines: number[],
): SplitCosts {
  const startCosts = fleet.ders.map(() => 0);
  for (const der of runningTurbines)
    if (!inputs.running[der]) startCosts[der] = fleet.ders[der].startCost ?? 0;
  const allRunning = { ...inputs, running: inputs.running.map(() => 1) };
  return {
    startCosts,
    runningCostsPerHour: derCostsPerHour(fleet, allRunning, setpointsKw, runningTurbines),
  };
}
