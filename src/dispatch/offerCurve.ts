import { regionsMetInFull } from './regionsMetInFull.js';
import type { Strategy } from './strategy.js';

const SAME_PRICE_PER_KWH = 1e-9;

export interface OfferStep {
  fromKw: number;
  toKw: number;
  quantityKw: number;
  pricePerKwh: number;
}

/**
 * The instructions that are met in full, as steps of marginal cost. Where turbines switch, prices
 * may fall from one step to the next, and instructions that are cheaper to miss leave a hole.
 */
export function offerCurve(strategy: Strategy): OfferStep[] {
  const steps: OfferStep[] = [];
  regionsMetInFull(strategy).forEach((isMet, region) => {
    if (!isMet) return;
    const [fromKw, toKw] = [strategy.boundsKw[region - 1], strategy.boundsKw[region]];
    const pricePerKwh = strategy.marginalCostPerKwh[region];
    const last = steps.at(-1);
    if (last?.toKw === fromKw && Math.abs(last.pricePerKwh - pricePerKwh) <= SAME_PRICE_PER_KWH) {
      last.toKw = toKw;
      last.quantityKw = toKw - last.fromKw;
    } else steps.push({ fromKw, toKw, quantityKw: toKw - fromKw, pricePerKwh });
  });
  return steps;
}
