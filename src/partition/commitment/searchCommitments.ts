/*
 * Branch and bound over which turbines run, for all instructions at once. A full choice is a convex
 * program, and the answer is the lower envelope of those programs' costs. A partial choice, with its
 * free turbines relaxed, is a bound from below at every instruction, and is dropped once it is nowhere
 * under the envelope. What the open choices could still save is the proven optimality gap.
 */
import type { DerOffer } from '../../dispatch/derOffers.js';
import type { LinearLimits } from '../network/linearLimits.js';
import type { Plan } from '../plan/plan.js';
import { Envelope } from './envelope.js';
import { splice } from './splice.js';
import { FREE, OFF, ON, Switches, type Choice } from './switches.js';

/** Up to this many turbines the search always runs to its end. */
const ALWAYS_EXACT_TURBINES = 12;
/** Beyond them it stops after programs with this many DERs, buses and regions in sum. Work, unlike time, is repeatable. */
const WORK_BUDGET = 400_000;
const FEWEST_PROGRAMS = 30;

export type SolveConvex = (offers: DerOffer[], committed: number[]) => Plan | undefined;

interface OpenChoice {
  choice: Choice;
  bound: Plan;
  /** As last measured. It can only have fallen since. */
  savingPerHour: number;
}

export function searchCommitments(
  offers: DerOffer[],
  solveConvex: SolveConvex,
  limits: LinearLimits | undefined,
): { plan: Plan; optimalityGapPerHour: number } | undefined {
  const switches = new Switches(offers);
  const turbineCount = switches.ders.length;
  const envelope = new Envelope();
  const tried = new Set<Choice>();
  const open: OpenChoice[] = [];
  let [work, programs] = [0, 0];

  const solve = (choice: Choice): Plan | undefined => {
    const plan = solveConvex(switches.offersUnder(choice), switches.committed(choice));
    work += offers.length + (limits?.feeder.nodes.length ?? 0) + (plan?.conditions.length ?? 0);
    programs++;
    return plan;
  };
  const spentShare = (): number =>
    turbineCount <= ALWAYS_EXACT_TURBINES ? 0 : Math.min(work / WORK_BUDGET, programs / FEWEST_PROGRAMS);
  const visit = (choice: Choice): void => {
    if (tried.has(choice)) return;
    tried.add(choice);
    const plan = solve(choice);
    if (!plan) return;
    if (!choice.includes(FREE)) return envelope.lowerTo(plan);
    const saving = envelope.largestSaving(plan);
    if (saving) insertBySaving(open, { choice, bound: plan, savingPerHour: saving.perHour });
  };

  if (turbineCount === 0) {
    const plan = solve('');
    return plan && { plan, optimalityGapPerHour: 0 };
  }
  visit(FREE.repeat(turbineCount));
  if (open.length === 0) return undefined;

  // A good envelope early prunes the most, and is what a search that is cut short returns.
  const root = open[0];
  const anchorKw = limits?.anchor?.setpointsKw;
  if (anchorKw) visit(switches.ders.map((der) => (anchorKw[der] > 0 ? ON : OFF)).join(''));
  for (const atKw of coarseToFine(root.bound.boundsKw)) {
    if (spentShare() < 0.5) visit(switches.round(root.choice, switches.loadings(root.bound, atKw), 1e-6));
  }

  while (open.length > 0 && spentShare() < (envelope.pieces.length > 0 ? 1 : 4)) {
    const node = open.pop()!;
    const saving = envelope.largestSaving(node.bound);
    if (!saving) continue;
    if (saving.perHour < node.savingPerHour) {
      insertBySaving(open, { ...node, savingPerHour: saving.perHour });
      continue;
    }
    const loadings = switches.loadings(node.bound, saving.atKw);
    const rounded = switches.round(node.choice, loadings, 0.5);
    if (tried.has(rounded)) switches.branch(node.choice, loadings).forEach(visit);
    else {
      visit(rounded);
      open.push(node);
    }
  }
  if (envelope.pieces.length === 0) return undefined;
  const optimalityGapPerHour = open.reduce(
    (gap, { bound }) => Math.max(gap, envelope.largestSaving(bound)?.perHour ?? 0),
    0,
  );
  return { plan: splice(envelope.pieces, offers), optimalityGapPerHour };
}

/** The largest saving comes last, and among equals the newest, so that a search with no envelope yet dives. */
function insertBySaving(open: OpenChoice[], node: OpenChoice): void {
  open.splice(open.findLastIndex((other) => other.savingPerHour <= node.savingPerHour) + 1, 0, node);
}

/** The ends first, and then ever finer halves. */
function* coarseToFine(valuesKw: Float64Array): Generator<number> {
  yield* [valuesKw.at(0) ?? 0, valuesKw.at(-1) ?? 0];
  for (let stride = 2 ** Math.floor(Math.log2(valuesKw.length)); stride >= 1; stride /= 2) {
    for (let i = stride; i < valuesKw.length; i += 2 * stride) yield valuesKw[i];
  }
}
