import type { Context } from '../context.js';

/** Visiting this many DERs in a loop costs about as much as returning one field. */
const VISITS_PER_COST = 25;

/** Counts work that grows with the fleet, though the answer does not, against the operation's cost limit. */
export function spendOnDers(context: Context, visits: number): void {
  context.spend(Math.ceil(visits / VISITS_PER_COST));
}
