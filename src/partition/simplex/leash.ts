/** How far something may travel before a watch list that was drawn up for it must be drawn up anew. */
export class Leash {
  private readonly stepsToLast: number;
  private length = 0;
  private travel = 0;
  private steps = 0;
  private typicalStep = 0;

  constructor(stepsToLast: number) {
    this.stepsToLast = stepsToLast;
  }

  /** It has lasted so long that a shorter one would do. */
  get isSlack(): boolean {
    return this.steps >= 2 * this.stepsToLast;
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

  /** Enough for its steps at the pace of late, and for `nextDistance` with room to spare. */
  wantedLength(nextDistance: number): number {
    if (this.steps > 0) this.typicalStep = this.travel / this.steps;
    return Math.max(this.stepsToLast * this.typicalStep, 2 * nextDistance || 0);
  }

  renew(length: number): void {
    this.length = length;
    this.travel = this.steps = 0;
  }
}
