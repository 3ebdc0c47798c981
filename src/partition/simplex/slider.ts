import { PartitionError } from '../partitionError.js';
import type { Program } from '../program/program.js';
import { BALANCE_ROW } from '../program/rows.js';
import { Basis, SLACK } from './basis.js';
import { Motion } from './motion.js';
import { PIVOT_SHARE, Prices, raySize, type Candidate, type DualStep } from './prices.js';
import { DOWN, Sites, UP, type Side } from './sites.js';
import { Slacks } from './slacks.js';

/** Events this close together are simultaneous. */
const SAME_STEP_KW = 1e-11;
/** After this many steps that go nowhere, ties are taken one at a time, which cannot cycle in theory. */
const STALLS_BEFORE_SINGLE_PIVOTS = 12;

/** Why a slide went no further. Where nothing could enter, `ray` proves that nothing can. */
export type SlideEnd =
  { reason: 'ARRIVED' | 'TOO_DEAR' } | { reason: 'BLOCKED'; ray: number[]; rows: number[] };

/** The simplex state, and its one operation: push a row's bound in while staying optimal. See walk.ts. */
export class Slider {
  readonly sites: Sites;
  readonly basis: Basis;
  readonly prices: Prices;
  readonly slacks: Slacks;
  readonly motion: Motion;
  /** Sites with an open block that are not basic. */
  private sharing: number[] = [];
  private slidingRow = BALANCE_ROW;
  private stepsLeft: number;
  private stalls = 0;
  private readonly highestPrice: number;
  private readonly ray: number[] = [];

  constructor({ merit, rows }: Program, highestPricePerKwh: number) {
    this.highestPrice = highestPricePerKwh;
    this.sites = new Sites(merit, -highestPricePerKwh);
    this.basis = new Basis(rows);
    this.prices = new Prices(rows, this.sites, this.basis, -highestPricePerKwh);
    this.slacks = new Slacks(rows, this.sites);
    this.motion = new Motion(merit.siteNode.length);
    this.stepsLeft = 1000 + 100 * (merit.widthKw.length + rows.list.length);
  }

  /** Lowers a row's value by `distanceKw`, and reports each step that moves a block. */
  slide(row: number, distanceKw: number, onStep?: () => void): SlideEnd {
    const { basis, sites, slacks, motion } = this;
    this.slidingRow = row;
    let leftKw = distanceKw;
    let end = this.bind(row);
    if (!end && row === BALANCE_ROW) this.prices.handOverToBalanceRow();

    while (!end) {
      if (this.stepsLeft-- === 0) throw new PartitionError('The simplex walk does not end.');
      this.prices.refreshIfDue();
      if (this.sharing.length > 0) basis.steady(this.sharing);
      motion.update(basis, sites, this.sharing, basis.rows.indexOf(row));
      const blockLength = this.shortestBlockStep();
      const joining = this.nextToJoin();
      const length = slacks.ratioTest(motion, Math.min(leftKw, blockLength, joining.length));
      this.stalls = length > SAME_STEP_KW ? 0 : this.stalls + 1;
      if (length > 0) {
        for (let k = 0; k < motion.count; k++) sites.move(motion.sites[k], length * motion.rates[k]);
        slacks.advance(motion, length);
        leftKw -= length;
        onStep?.();
      }

      if (leftKw <= 0) end = { reason: 'ARRIVED' };
      else if (slacks.blockingRow >= 0) end = this.bind(slacks.blockingRow);
      else if (blockLength <= joining.length) end = this.closeSpentBlocks();
      else this.join(joining.candidates);
    }
    return end;
  }

  private shortestBlockStep(): number {
    const { sites, rates, count } = this.motion;
    let length = Infinity;
    for (let k = 0; k < count; k++)
      length = Math.min(length, this.sites.roomKw(sites[k], sideOf(rates[k])) / Math.abs(rates[k]));
    return length;
  }

  /** Tie-break multipliers: those that price each basic block at its fill. */
  private fillMultipliers(fillAt: (site: number, position: number) => number): number[] {
    const bySlot: number[] = [];
    const { sites } = this.basis;
    this.basis.solveTransposed(
      (position) => (sites[position] === SLACK ? 0 : -fillAt(sites[position], position)),
      bySlot,
    );
    return bySlot;
  }

  /** How much a tied candidate's tie-break reduced cost grows with the tie-break multipliers. */
  private tieBreakTerm(candidate: Candidate, bySlot: number[]): number {
    return 'slot' in candidate
      ? bySlot[candidate.slot]
      : candidate.side * this.basis.dot(bySlot, candidate.site);
  }

  private tieBreakCost(candidate: Candidate, bySlot: number[]): number {
    return this.tieBreakTerm(candidate, bySlot) - ('side' in candidate && candidate.side === DOWN ? 1 : 0);
  }

  /** The tied candidates whose turn to share comes first, and the step until then. */
  private nextToJoin(): { length: number; candidates: Candidate[] } {
    const ties = this.prices.ties(this.slidingRow);
    if (ties.length === 0) return { length: Infinity, candidates: ties };
    const now = this.fillMultipliers((site) => this.sites.fill(site));
    const change = this.fillMultipliers(
      (site, position) => this.motion.basicRates[position] / this.sites.widthKw(site),
    );
    const smallestRate = PIVOT_SHARE * raySize(change);
    const lengths = ties.map((candidate) => {
      const rate = -this.tieBreakTerm(candidate, change);
      return rate > smallestRate ? Math.max(0, this.tieBreakCost(candidate, now)) / rate : Infinity;
    });
    const length = lengths.reduce((a, b) => Math.min(a, b));
    return { length, candidates: ties.filter((_, i) => lengths[i] <= length * (1 + 1e-12) + SAME_STEP_KW) };
  }

  private join(candidates: Candidate[]): void {
    const [first] = candidates;
    if ('slot' in first) {
      const sizes = this.basis.inverse.map((weights) => Math.abs(weights[first.slot]));
      const position = sizes.indexOf(Math.max(...sizes));
      this.sharing.push(this.basis.sites[position]);
      this.enter(first, position);
      return;
    }
    for (const candidate of this.stalls < STALLS_BEFORE_SINGLE_PIVOTS ? candidates : [first]) {
      if ('slot' in candidate || this.sites.isOpen[candidate.site]) continue;
      this.sites.open(candidate.site, candidate.side);
      this.sharing.push(candidate.site);
    }
  }

  /** Sharing blocks simply close. A basic one needs another to take its place. */
  private closeSpentBlocks(): SlideEnd | undefined {
    const { sites, basis, motion } = this;
    let closedSharing = false;
    for (let k = 0; k < motion.count; k++) {
      const site = motion.sites[k];
      const side = sideOf(motion.rates[k]);
      if (sites.roomKw(site, side) > 0) continue;
      const position = basis.sites.indexOf(site);
      // Sharing blocks come first in the motion.
      if (position >= 0 && closedSharing) break;
      sites.close(site, side);
      if (position >= 0) return this.replace(position, side);
      closedSharing = true;
      if (this.stalls >= STALLS_BEFORE_SINGLE_PIVOTS) break;
    }
    this.sharing = this.sharing.filter((site) => sites.isOpen[site]);
    return undefined;
  }

  private bind(row: number): SlideEnd | undefined {
    this.slacks.isBinding[row] = 1;
    this.prices.watch.addRow(row);
    return this.replace(this.basis.addRow(row), DOWN);
  }

  /** The dual simplex pivot for the variable at `position`, which has run out on the given side. */
  private replace(position: number, side: Side): SlideEnd | undefined {
    const { basis, prices, ray } = this;
    const weights = basis.inverse[position];
    if (ray.length > weights.length) ray.length = weights.length;
    for (let slot = 0; slot < weights.length; slot++) ray[slot] = -side * weights[slot];
    if (this.promoteSharing(position)) return undefined;

    const step = prices.ratioTest(ray, this.slidingRow);
    if (this.slidingRow === BALANCE_ROW) {
      const priceRate = ray[basis.rows.indexOf(BALANCE_ROW)];
      const affordable =
        priceRate > 0 ? (this.highestPrice - prices.marginalCostPerKwh) / priceRate : Infinity;
      if (step.length > affordable) {
        prices.advance(ray, affordable);
        return { reason: 'TOO_DEAR' };
      }
    }
    if (step.length === Infinity) return { reason: 'BLOCKED', ray: [...ray], rows: [...basis.rows] };
    const entering = this.fairestOf(step, position, side);
    prices.advance(ray, step.length);
    this.enter(entering, position);
    return undefined;
  }

  /** A sharing block that can do the leaving variable's job takes its place, and no price changes. */
  private promoteSharing(position: number): boolean {
    const { sharing, basis, ray } = this;
    if (sharing.length === 0) return false;
    let [best, bestSize] = [-1, PIVOT_SHARE * raySize(ray)];
    sharing.forEach((site, k) => {
      const size = Math.abs(basis.dot(ray, site));
      if (size > bestSize) [best, bestSize] = [k, size];
    });
    if (best >= 0) basis.replace(position, sharing.splice(best, 1)[0]);
    return best >= 0;
  }

  /** Breaks a tie in the ratio test by the same test on the tie-break costs. */
  private fairestOf({ entering }: DualStep, leavingPosition: number, side: Side): Candidate {
    if (entering.length === 1) return entering[0].candidate;
    const now = this.fillMultipliers((site, position) =>
      position === leavingPosition ? Number(side === UP) : this.sites.fill(site),
    );
    let [best, bestRatio] = [entering[0], Infinity];
    for (const other of entering) {
      const ratio = this.tieBreakCost(other.candidate, now) / other.rate;
      if (ratio < bestRatio - 1e-12 || (ratio <= bestRatio + 1e-12 && other.rate > best.rate))
        [best, bestRatio] = [other, ratio];
    }
    return best.candidate;
  }

  private enter(candidate: Candidate, position: number): void {
    if ('slot' in candidate) {
      const row = this.basis.rows[candidate.slot];
      this.slacks.isBinding[row] = this.prices.multiplier[row] = 0;
      this.basis.dropRow(position, candidate.slot);
    } else {
      this.sites.open(candidate.site, candidate.side);
      this.basis.replace(position, candidate.site);
    }
  }
}

function sideOf(rate: number): Side {
  return rate > 0 ? UP : DOWN;
}
