import type { Path } from '../program/path.js';
import type { Program } from '../program/program.js';
import { RowRises } from '../program/rowRises.js';
import { failCertificate } from './failCertificate.js';

/** A row may be broken by this much, and by this share of all blocks' width. */
const [ROW_TOLERANCE_KW, ROW_TOLERANCE_SHARE] = [2e-6, 1e-11];
/** A row with this much slack still counts as binding, which costs a tenth of a watt at most. */
const BINDS_WITHIN_KW = 1e-4;

/** The primal half of the certificate: every row holds, and those with a multiplier bind. */
export class RowCheck {
  private readonly program: Program;
  private readonly path: Path;
  private readonly toleranceKw: number;
  private readonly blockKw: Float64Array;
  /** By block: how far the batch has taken it so far. */
  private readonly reachedKw: Float64Array;
  private readonly siteKw: Float64Array;
  /** By row. One that is not watched keeps the slack of the batch's start, which is too large to bind. */
  private readonly slackKw: Float64Array;
  private readonly watched: Int32Array;
  private readonly riseKw: Float64Array;
  private readonly rises: RowRises;
  /** One step's moves. */
  private readonly movedSite: Int32Array;
  private readonly changeKw: Float64Array;

  constructor(program: Program, path: Path) {
    const { merit, rows } = program;
    this.program = program;
    this.path = path;
    this.toleranceKw = merit.widthKw.reduce(
      (sumKw, kw) => sumKw + ROW_TOLERANCE_SHARE * kw,
      ROW_TOLERANCE_KW,
    );
    this.blockKw = new Float64Array(path.startKw.length);
    this.reachedKw = new Float64Array(path.startKw.length);
    this.siteKw = new Float64Array(merit.siteNode.length);
    this.slackKw = new Float64Array(rows.list.length);
    this.watched = new Int32Array(rows.list.length);
    this.rises = new RowRises(rows, merit.siteNode.length);
    this.movedSite = new Int32Array(path.startKw.length);
    this.changeKw = new Float64Array(path.startKw.length);
    this.riseKw = new Float64Array(rows.list.length);
    for (let block = 0; block < path.startKw.length; block++) this.moveBlock(block, path.startKw[block]);
  }

  /** Batches must come in order. */
  checkSteps(from: number, to: number): void {
    const { slackKw, watched, riseKw, movedSite, changeKw } = this;
    const { blockSite } = this.program.merit;
    const { firstMove, movedBlock, movedToKw } = this.path;
    const watchedCount = this.watch(from, to);
    for (let step = from; step < to; step++) {
      this.checkBinding(step);
      let count = 0;
      for (let move = firstMove[step]; move < firstMove[step + 1]; move++) {
        movedSite[count] = blockSite[movedBlock[move]];
        changeKw[count++] = this.moveBlock(movedBlock[move], movedToKw[move]);
      }
      this.rises.read(movedSite, changeKw, count, watched, watchedCount, riseKw);
      for (let i = 0; i < watchedCount; i++) {
        if (!((slackKw[watched[i]] -= riseKw[i]) >= -this.toleranceKw))
          failCertificate('a network limit is broken');
      }
      this.checkBinding(step);
    }
  }

  /** No coefficient exceeds 1, so no row moves further than the blocks do in sum. */
  private watch(from: number, to: number): number {
    const { slackKw, watched, blockKw, reachedKw } = this;
    const { rows } = this.program;
    const { firstMove, movedBlock, movedToKw } = this.path;
    let farthestKw = 0;
    let awayKw = 0;
    for (let move = firstMove[from]; move < firstMove[to]; move++) reachedKw[movedBlock[move]] = 0;
    for (let move = firstMove[from]; move < firstMove[to]; move++) {
      const block = movedBlock[move];
      const distanceKw = Math.abs(movedToKw[move] - blockKw[block]);
      awayKw += distanceKw - reachedKw[block];
      reachedKw[block] = distanceKw;
      farthestKw = Math.max(farthestKw, awayKw);
    }

    rows.evaluate(this.siteKw, slackKw);
    let count = 0;
    for (let row = 0; row < slackKw.length; row++) {
      slackKw[row] = rows.headroomKw[row] - slackKw[row];
      if (!(slackKw[row] > farthestKw + BINDS_WITHIN_KW)) watched[count++] = row;
    }
    return count;
  }

  private checkBinding(step: number): void {
    const { firstMultiplier, bindingRow } = this.path;
    for (let k = firstMultiplier[step]; k < firstMultiplier[step + 1]; k++) {
      if (this.slackKw[bindingRow[k]] > BINDS_WITHIN_KW)
        failCertificate('a limit that does not bind has a price');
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
}
