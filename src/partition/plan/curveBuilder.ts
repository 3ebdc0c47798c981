import { hasKinkAt, type DerOffer } from '../../dispatch/derOffers.js';
import type { Curves } from '../../dispatch/strategy.js';
import { doubled } from '../doubled.js';

/** A knot this close to the line through its neighbours adds nothing. */
const STRAIGHT_WITHIN_KW = 1e-10;
const NONE = -1;

/**
 * Collects each DER's knots from left to right, and keeps those at which its setpoint or its cost
 * bends. DERs may take turns, so the knots are kept as linked lists until the end.
 */
export class CurveBuilder {
  private readonly offers: DerOffer[];
  private readonly boundsKw: Float64Array;
  private readonly lastKnot: Int32Array;
  private previous: Int32Array;
  private bound: Int32Array;
  private kw: Float64Array;
  private knotCount = 0;

  /** `boundsKw` may still be filling, but must hold every bound that a knot is added at. */
  constructor(offers: DerOffer[], boundsKw: Float64Array) {
    this.offers = offers;
    this.boundsKw = boundsKw;
    this.lastKnot = new Int32Array(offers.length).fill(NONE);
    this.previous = new Int32Array(3 * offers.length);
    this.bound = new Int32Array(3 * offers.length);
    this.kw = new Float64Array(3 * offers.length);
  }

  add(der: number, bound: number, kw: number): void {
    const last = this.lastKnot[der];
    if (last !== NONE && this.supersedes(der, last, bound, kw)) {
      this.bound[last] = bound;
      this.kw[last] = kw;
      return;
    }
    if (this.knotCount === this.kw.length) {
      this.previous = doubled(this.previous);
      this.bound = doubled(this.bound);
      this.kw = doubled(this.kw);
    }
    const knot = (this.lastKnot[der] = this.knotCount++);
    this.previous[knot] = last;
    this.bound[knot] = bound;
    this.kw[knot] = kw;
  }

  /** Holds the DER still up to `bound`, and from there takes it to `kw` at the next bound. */
  move(der: number, bound: number, kw: number): void {
    const last = this.lastKnot[der];
    if (this.bound[last] < bound) this.add(der, bound, this.kw[last]);
    this.add(der, bound + 1, kw);
  }

  finish(): Curves {
    const { lastKnot, previous, bound, kw } = this;
    const firstKnot = new Uint32Array(lastKnot.length + 1);
    for (let der = 0; der < lastKnot.length; der++) {
      const before = previous[lastKnot[der]];
      if (before !== NONE && kw[before] === kw[lastKnot[der]]) lastKnot[der] = before;
      if (previous[lastKnot[der]] === NONE) bound[lastKnot[der]] = 0;
      let end = firstKnot[der];
      for (let knot = lastKnot[der]; knot !== NONE; knot = previous[knot]) end++;
      firstKnot[der + 1] = end;
    }
    const knotBound = new Uint32Array(firstKnot[lastKnot.length]);
    const knotKw = new Float64Array(knotBound.length);
    for (let der = 0; der < lastKnot.length; der++) {
      for (
        let knot = lastKnot[der], to = firstKnot[der + 1] - 1;
        knot !== NONE;
        knot = previous[knot], to--
      ) {
        knotBound[to] = bound[knot];
        knotKw[to] = kw[knot];
      }
    }
    return { firstKnot, knotBound, knotKw };
  }

  private supersedes(der: number, last: number, bound: number, kw: number): boolean {
    const lastKw = this.kw[last];
    const before = this.previous[last];
    if (before === NONE) return kw === lastKw;
    if (bound === this.bound[last]) return kw === lastKw;
    const beforeKw = this.kw[before];
    if (beforeKw === lastKw || lastKw === kw) return beforeKw === kw;
    if (this.bound[before] === this.bound[last]) return false;

    const startKw = this.boundsKw[this.bound[before]];
    const share = (this.boundsKw[this.bound[last]] - startKw) / (this.boundsKw[bound] - startKw);
    const isStraight = Math.abs(beforeKw + share * (kw - beforeKw) - lastKw) <= STRAIGHT_WITHIN_KW;
    return isStraight && !hasKinkAt(this.offers[der], lastKw);
  }
}
