/** How many typical steps a leash is meant to last. */
const STEPS_PER_LEASH = 24;

/** How far something may travel before a watch list that was drawn up for it must be drawn up anew. */
export class Leash {
  travel = 0;
  private length = 0;
  private steps = 0;
  private typicalStep = 0;

  /** It has lasted so long that a shorter one would do. */
  get isSlack(): boolean {
    return this.steps >= 2 * STEPS_PER_LEASH;
  }

  /** A distance that is no number, as 0 times infinity, is none. */
  allows(distance: number): boolean {
    return this.travel + (distance || 0) <= this.length;
  }

  move(distance: number): void {
    this.travel += distance;
    this.steps++;
  }

  snap(): void {
    this.length = -1;
  }

  /** Returns the new length, which allows `nextDistance` with room to spare. */
  renew(nextDistance: number): number {
    if (this.steps > 0) this.typicalStep = this.travel / this.steps;
    this.travel = this.steps = 0;
    return (this.length = Math.max(STEPS_PER_LEASH * this.typicalStep, 2 * nextDistance));
  }
}
