import { Combination } from './combination.js';
import type { Rows } from './rows.js';

/** What moves of some sites do to a few rows: from the sites' columns, or from one sweep where many move. */
export class RowRises {
  private readonly rows: Rows;
  private readonly columns = new Combination();
  private readonly bySite: Float64Array;
  private readonly byRow: Float64Array;

  constructor(rows: Rows, siteCount: number) {
    this.rows = rows;
    this.bySite = new Float64Array(siteCount);
    this.byRow = new Float64Array(rows.list.length);
  }

  /** Takes the first `count` moves, and sets `risesKw[i]` for the row `watched[i]`. */
  read(
    sites: Int32Array,
    changesKw: Float64Array,
    count: number,
    watched: Int32Array,
    watchedCount: number,
    risesKw: Float64Array,
  ): void {
    const { rows, columns, bySite, byRow } = this;
    if (watchedCount === 0) return;
    if (count * (watchedCount + 8) > rows.sweepCost) {
      bySite.fill(0);
      for (let k = 0; k < count; k++) bySite[sites[k]] += changesKw[k];
      rows.evaluate(bySite, byRow);
      for (let i = 0; i < watchedCount; i++) risesKw[i] = byRow[watched[i]];
      return;
    }
    columns.clear();
    for (let k = 0; k < count; k++) columns.add(changesKw[k], rows.column(sites[k]));
    columns.readAt(watched, watchedCount, risesKw);
  }
}
