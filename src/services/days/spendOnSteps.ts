import type { Fleet } from '../../dispatch/case.js';
import type { Context } from '../context.js';

/** Working out this many DERs' or buses' inputs for a period costs as much as one value of a response. */
const INPUTS_PER_COST = 100;

export function spendOnSteps(context: Context, { ders, network }: Fleet, periodCount: number): void {
  context.spend(periodCount * Math.ceil((1 + ders.length + (network?.buses.length ?? 0)) / INPUTS_PER_COST));
}
