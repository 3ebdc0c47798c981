import type { DerOffer } from '../../dispatch/derOffers.js';
import { regionIndexAt, setpointKwIn } from '../../dispatch/setpoints.js';
import type { Plan } from '../plan/plan.js';

export const [OFF, ON, FREE] = ['0', '1', '?'];

/** One of the three letters for each turbine that may be on or off. */
export type Choice = string;

/** The turbines that may be on or off, and what a choice among them makes of the offers. */
export class Switches {
  readonly ders: number[];
  private readonly offers: DerOffer[];
  private readonly alwaysOn: number[] = [];
  /** Turbines that only their names tell apart have the same key. */
  private readonly twinKey: string[];

  constructor(offers: DerOffer[]) {
    this.offers = offers;
    this.ders = [];
    offers.forEach(({ switching }, der) => {
      if (switching === 'OPTIONAL') this.ders.push(der);
      if (switching === 'ALWAYS_ON') this.alwaysOn.push(der);
    });
    this.twinKey = this.ders.map((der) => JSON.stringify({ ...offers[der], baselineKw: 0 }));
  }

  committed(choice: Choice): number[] {
    return [...this.alwaysOn, ...this.ders.filter((_, i) => choice[i] === ON)];
  }

  /** A free turbine spreads its fixed cost over its full output: the closest convex cost below its own. */
  offersUnder(choice: Choice): DerOffer[] {
    const offers = this.offers.slice();
    this.ders.forEach((der, i) => {
      if (choice[i] === ON) return;
      const { highKw, slopeAbovePerKwh, fixedCostPerHour } = offers[der];
      const isUsable = choice[i] === FREE && highKw > 0;
      offers[der] = {
        ...offers[der],
        lowKw: 0,
        highKw: isUsable ? highKw : 0,
        slopeAbovePerKwh: slopeAbovePerKwh + (isUsable ? fixedCostPerHour / highKw : 0),
        fixedCostPerHour: 0,
      };
    });
    return offers;
  }

  /** Each turbine's output in a plan, as a share of its most. */
  loadings(plan: Plan, atKw: number): number[] {
    const region = regionIndexAt(plan, atKw);
    return this.ders.map((der) => setpointKwIn(plan, region, der, atKw) / (this.offers[der].highKw || 1));
  }

  /** Switches on the free turbines that are loaded above `threshold`. Twins pool their loadings. */
  round(choice: Choice, loadings: number[], threshold: number): Choice {
    const pooled = new Map<string, number>();
    const letters = [...choice];
    letters.forEach(
      (letter, i) =>
        letter === FREE && pooled.set(this.twinKey[i], (pooled.get(this.twinKey[i]) ?? 0) + loadings[i]),
    );
    return letters
      .map((letter, i) => {
        if (letter !== FREE) return letter;
        const left = pooled.get(this.twinKey[i])!;
        pooled.set(this.twinKey[i], left - 1);
        return left > threshold ? ON : OFF;
      })
      .join('');
  }

  /** Decides the free turbine whose loading is furthest from what it can really do, and at what cost. */
  branch(choice: Choice, loadings: number[]): Choice[] {
    const doubts = loadings.map((loading, i) => {
      if (choice[i] !== FREE) return -1;
      const { lowKw, highKw, fixedCostPerHour } = this.offers[this.ders[i]];
      const isBelowMinimum = loading * highKw < lowKw;
      return Math.min(loading, 1 - loading) * (fixedCostPerHour + (isBelowMinimum ? lowKw : 0) * 0.1);
    });
    const key = this.twinKey[doubts.indexOf(Math.max(...doubts))];
    const isTwin = (i: number): boolean => choice[i] === FREE && this.twinKey[i] === key;
    // Twins start in order: either the first runs, or none does.
    const first = this.ders.findIndex((_, i) => isTwin(i));
    return [
      choice.slice(0, first) + ON + choice.slice(first + 1),
      [...choice].map((letter, i) => (isTwin(i) ? OFF : letter)).join(''),
    ];
  }
}
