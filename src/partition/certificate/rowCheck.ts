import type { Path, Program } from '../program/program.js';
import { failCertificate } from './failCertificate.js';

const ROW_TOLERANCE_KW = 2e-6;

/** The primal half of the certificate: every row holds, and those with a multiplier bind. */
export class RowCheck {
  private readonly program: Program;
  private readonly path: Path;
  private readonly blockKw: Float64Array;
  private readonly siteKw: Float64Array;
  private readonly valueKw: Float64Array;
  private readonly hasMultiplier: Uint8Array;
  /** These two are by move. */
  private readonly changeKw: Float64Array;
  private readonly movedSite: Int32Array;

  constructor(program: Program, path: Path) {
    const { merit, rows } = program;
    this.program = program;
    this.path = path;
    this.blockKw = new Float64Array(path.startKw.length);
    this.siteKw = new Float64Array(merit.siteNode.length);
    this.valueKw = new Float64Array(rows.list.length);
    this.hasMultiplier = new Uint8Array(rows.list.length);
    this.changeKw = new Float64Array(path.movedBlock.length);
    this.movedSite = new Int32Array(path.movedBlock.length);
    for (let block = 0; block < path.startKw.length; block++) this.moveBlock(block, path.startKw[block]);
  }

  /** Batches must come in order. No coefficient exceeds 1, so no row moves further than the blocks do in sum. */
  checkSteps(from: number, to: number): void {
    const { valueKw, hasMultiplier, changeKw, movedSite } = this;
    const { merit, rows } = this.program;
    const { firstMove, movedBlock, movedToKw, firstMultiplier, bindingRow } = this.path;
    rows.evaluate(this.siteKw, valueKw);
    let travelKw = 0;
    for (let move = firstMove[from]; move < firstMove[to]; move++) {
      movedSite[move] = merit.blockSite[movedBlock[move]];
      changeKw[move] = this.moveBlock(movedBlock[move], movedToKw[move]);
      travelKw += Math.abs(changeKw[move]);
    }
    for (let k = firstMultiplier[from]; k < firstMultiplier[to]; k++) hasMultiplier[bindingRow[k]] = 1;

    for (let row = 0; row < valueKw.length; row++) {
      const slackKw = rows.headroomKw[row] - valueKw[row];
      if (hasMultiplier[row] || !(slackKw > travelKw)) this.followRow(row, slackKw, from, to);
      hasMultiplier[row] = 0;
    }
  }

  /** Returns the change. */
  private moveBlock(block: number, toKw: number): number {
    const { widthKw, blockSite } = this.program.merit;
    if (!(toKw >= 0 && toKw <= widthKw[block])) failCertificate('a DER leaves its range');
    const changeKw = toKw - this.blockKw[block];
    this.blockKw[block] = toKw;
    this.siteKw[blockSite[block]] += changeKw;
    return changeKw;
  }

  private followRow(row: number, slackKw: number, from: number, to: number): void {
    const { changeKw, movedSite } = this;
    const { firstMove, firstMultiplier, bindingRow } = this.path;
    const bySite = this.program.rows.coefficients(row);
    const hasMultiplier = this.hasMultiplier[row] === 1;
    for (let step = from, move = firstMove[from]; step < to; step++) {
      const beforeKw = slackKw;
      for (const end = firstMove[step + 1]; move < end; move++)
        slackKw -= changeKw[move] * bySite[movedSite[move]];
      if (!(slackKw >= -ROW_TOLERANCE_KW)) failCertificate('a network limit is broken');
      if (!hasMultiplier || (beforeKw <= ROW_TOLERANCE_KW && slackKw <= ROW_TOLERANCE_KW)) continue;
      for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++) {
        if (bindingRow[k] === row) failCertificate('a limit that does not bind has a price');
      }
    }
  }
}
