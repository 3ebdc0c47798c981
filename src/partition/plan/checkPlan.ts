import { MET_WITHIN_KW } from '../../dispatch/allocate.js';
import { variableCostPerHour, type DerOffer } from '../../dispatch/derOffers.js';
import { costPerHourIn } from '../../dispatch/regions.js';
import { PartitionError } from '../partitionError.js';
import type { Plan } from './plan.js';
import { mapKnots, sumCurves, type Points } from './sumCurves.js';

const RANGE_TOLERANCE_KW = 1e-9;
const COST_TOLERANCE = 1e-7;

/**
 * Holds a finished plan against the offers themselves: its regions are in order, its setpoints are in
 * range, and at both ends of each region the cost is that of the setpoints and of what they miss.
 */
export function checkPlan(plan: Plan, offers: DerOffer[], penaltyPerKwh: number): void {
  const { boundsKw, marginalCostPerKwh, conditions } = plan;
  const ends: Points = {
    region: new Int32Array(2 * boundsKw.length),
    kw: new Float64Array(2 * boundsKw.length),
  };
  for (let bound = 0; bound < boundsKw.length; bound++) {
    if (!(boundsKw[bound] > (bound > 0 ? boundsKw[bound - 1] : -Infinity)))
      fail('its regions overlap', boundsKw[bound]);
    ends.region[2 * bound] = bound;
    ends.region[2 * bound + 1] = bound + 1;
    ends.kw[2 * bound] = ends.kw[2 * bound + 1] = boundsKw[bound];
  }

  const knotCosts = mapKnots(plan, (der, kw) => {
    const offer = offers[der];
    const isInRange = kw >= offer.lowKw - RANGE_TOLERANCE_KW && kw <= offer.highKw + RANGE_TOLERANCE_KW;
    if (!isInRange && !(kw === 0 && offer.switching === 'OPTIONAL')) fail('a setpoint is out of range', kw);
    return variableCostPerHour(offer, kw);
  });
  const deliveredKw = sumCurves(plan, ends, plan.curves.knotKw);
  const variableCosts = sumCurves(plan, ends, knotCosts);
  let costScale = 1;
  for (let end = 0; end < ends.kw.length; end++)
    costScale = Math.max(costScale, Math.abs(variableCosts[end]));

  let committed: number[] | undefined;
  let fixedCostPerHour = 0;
  for (let end = 0; end < ends.kw.length; end++) {
    const region = ends.region[end];
    const kw = ends.kw[end];
    if (conditions[region].committed !== committed) {
      committed = conditions[region].committed;
      fixedCostPerHour = committed.reduce((sum, der) => sum + offers[der].fixedCostPerHour, 0);
    }
    const missedKw = Math.abs(kw - deliveredKw[end]) > MET_WITHIN_KW ? kw - deliveredKw[end] : 0;
    if (missedKw !== 0 && marginalCostPerKwh[region] !== Math.sign(missedKw) * penaltyPerKwh)
      fail('its setpoints do not add up', kw);
    const costPerHour = fixedCostPerHour + variableCosts[end] + penaltyPerKwh * Math.abs(missedKw);
    const tolerance =
      COST_TOLERANCE * (costScale + fixedCostPerHour) + Math.abs(marginalCostPerKwh[region]) * MET_WITHIN_KW;
    if (!(Math.abs(costPerHour - costPerHourIn(plan, region, kw)) <= tolerance))
      fail('its cost is not that of its setpoints', kw);
  }
}

function fail(reason: string, kw: number): never {
  throw new PartitionError(`The strategy failed its check at ${kw} kW: ${reason}.`);
}
