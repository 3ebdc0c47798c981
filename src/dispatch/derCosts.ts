import type { Fleet } from './case.js';
import { derOffers, variableCostPerHour } from './derOffers.js';
import type { PeriodInputs } from './periodInputs.js';

/** Each DER's own part of an allocation's cost. With the penalty, they add up to it. */
export function derCostsPerHour(
  fleet: Fleet,
  inputs: PeriodInputs,
  setpointsKw: ArrayLike<number>,
  runningTurbines: number[],
): number[] {
  const running = new Set(runningTurbines);
  return derOffers(fleet, inputs).map(
    (offer, i) => variableCostPerHour(offer, setpointsKw[i]) + (running.has(i) ? offer.fixedCostPerHour : 0),
  );
}

export function baselinesKw(fleet: Fleet, inputs: PeriodInputs): number[] {
  return derOffers(fleet, inputs).map((offer) => offer.baselineKw);
}
