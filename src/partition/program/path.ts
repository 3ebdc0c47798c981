import { doubled } from '../doubled.js';

/**
 * A program's optimal blocks, from the lowest output that is worth its price to the highest. Each
 * step moves some blocks in a straight line, and names the multipliers that prove it optimal. The
 * first and last steps move nothing: they are the open ends, where the price is the penalty.
 */
export class Path {
  readonly startKw: Float64Array;
  stepCount = 0;
  pricePerKwh: Float64Array;
  /** Step k owns the moves from `firstMove[k]` up to `firstMove[k + 1]`, and likewise the multipliers. */
  firstMove: Int32Array;
  movedBlock: Int32Array;
  movedToKw: Float64Array;
  firstMultiplier: Int32Array;
  bindingRow: Int32Array;
  multiplier: Float64Array;
  private moveCount = 0;
  private multiplierCount = 0;

  constructor(startKw: Float64Array) {
    const room = startKw.length + 8;
    this.startKw = startKw;
    this.pricePerKwh = new Float64Array(room);
    this.firstMove = new Int32Array(room);
    this.movedBlock = new Int32Array(2 * room);
    this.movedToKw = new Float64Array(2 * room);
    this.firstMultiplier = new Int32Array(room);
    this.bindingRow = new Int32Array(2 * room);
    this.multiplier = new Float64Array(2 * room);
  }

  addMove(block: number, toKw: number): void {
    if (this.moveCount === this.movedBlock.length) {
      this.movedBlock = doubled(this.movedBlock);
      this.movedToKw = doubled(this.movedToKw);
    }
    this.movedBlock[this.moveCount] = block;
    this.movedToKw[this.moveCount++] = toKw;
  }

  addMultiplier(row: number, multiplier: number): void {
    if (this.multiplierCount === this.bindingRow.length) {
      this.bindingRow = doubled(this.bindingRow);
      this.multiplier = doubled(this.multiplier);
    }
    this.bindingRow[this.multiplierCount] = row;
    this.multiplier[this.multiplierCount++] = multiplier;
  }

  endStep(pricePerKwh: number): void {
    if (this.stepCount + 1 === this.firstMove.length) {
      this.pricePerKwh = doubled(this.pricePerKwh);
      this.firstMove = doubled(this.firstMove);
      this.firstMultiplier = doubled(this.firstMultiplier);
    }
    this.pricePerKwh[this.stepCount++] = pricePerKwh;
    this.firstMove[this.stepCount] = this.moveCount;
    this.firstMultiplier[this.stepCount] = this.multiplierCount;
  }
}
