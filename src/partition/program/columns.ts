import { NO_PARENT, type Feeder } from '../../grid/feeder.js';
import type { MeritOrder } from './meritOrder.js';

/** How many coefficients are kept. On a huge feeder they are dropped and computed again. */
const MOST_KEPT = 1 << 22;
const COLUMNS_PER_SLAB = 64;

/**
 * What a kW at one site does to every row. It moves a row's level through the lines that the two have
 * in common. Nodes are in depth-first order, so the rows below each of the site's ancestors are a run
 * of the list, and a column is filled in one walk up to the slack.
 */
export class Columns {
  private readonly merit: MeritOrder;
  private readonly feeder: Feeder | undefined;
  private readonly weights: Float64Array;
  /** By node: the first of its own rows, and the row after all that lie below it. */
  private readonly firstRow: Int32Array;
  private readonly endOfSubtree: Int32Array;
  /** By node: the impedance from the slack. */
  private readonly resistanceAbove: Float64Array;
  private readonly reactanceAbove: Float64Array;
  private readonly kept: (Float64Array | undefined)[];
  private keptCount = 0;
  private slab: Float64Array = new Float64Array(0);

  /** `weights` has each row's four in turn. Row 0 is the balance row. */
  constructor(merit: MeritOrder, feeder: Feeder | undefined, rowNode: Int32Array, weights: Float64Array) {
    const nodeCount = feeder?.nodes.length ?? 0;
    this.merit = merit;
    this.feeder = feeder;
    this.weights = weights;
    this.kept = new Array<Float64Array | undefined>(merit.siteNode.length).fill(undefined);
    this.firstRow = new Int32Array(nodeCount + 1);
    for (let node = 0, row = 1; node <= nodeCount; node++) {
      while (row < rowNode.length && rowNode[row] < node) row++;
      this.firstRow[node] = row;
    }
    this.endOfSubtree = this.firstRow.slice(1);
    this.resistanceAbove = new Float64Array(nodeCount);
    this.reactanceAbove = new Float64Array(nodeCount);
    if (!feeder) return;
    const { parent, resistance, reactance } = feeder;
    for (let node = nodeCount - 1; node >= 0; node--) {
      if (parent[node] !== NO_PARENT)
        this.endOfSubtree[parent[node]] = Math.max(this.endOfSubtree[parent[node]], this.endOfSubtree[node]);
    }
    for (let node = 0; node < nodeCount; node++) {
      if (parent[node] === NO_PARENT) continue;
      this.resistanceAbove[node] = this.resistanceAbove[parent[node]] + resistance[node];
      this.reactanceAbove[node] = this.reactanceAbove[parent[node]] + reactance[node];
    }
  }

  of(site: number): Float64Array {
    return this.kept[site] ?? this.compute(site);
  }

  private compute(site: number): Float64Array {
    const { weights, firstRow, endOfSubtree, feeder } = this;
    const column = (this.kept[site] = this.allocate(weights.length / 4));
    for (let row = 0; row < column.length; row++) column[row] = weights[4 * row + 3];
    if (!feeder) return column;

    const kvarPerKw = this.merit.siteKvarPerKw[site];
    let node = this.merit.siteNode[site];
    for (let from = firstRow[node], to = from; node !== NO_PARENT; node = feeder.parent[node]) {
      const levelRise = 2 * (this.resistanceAbove[node] + kvarPerKw * this.reactanceAbove[node]);
      for (let row = firstRow[node]; row < from; row++) column[row] += levelRise * weights[4 * row + 2];
      for (let row = to; row < endOfSubtree[node]; row++) column[row] += levelRise * weights[4 * row + 2];
      for (let row = firstRow[node]; row < firstRow[node + 1]; row++)
        column[row] -= weights[4 * row] + kvarPerKw * weights[4 * row + 1];
      from = firstRow[node];
      to = endOfSubtree[node];
    }
    return column;
  }

  private allocate(rowCount: number): Float64Array {
    if (this.keptCount * rowCount > MOST_KEPT) {
      this.kept.fill(undefined);
      this.keptCount = 0;
    }
    const place = this.keptCount++ % COLUMNS_PER_SLAB;
    if (place === 0) this.slab = new Float64Array(rowCount * Math.min(COLUMNS_PER_SLAB, this.kept.length));
    return this.slab.subarray(place * rowCount, (place + 1) * rowCount);
  }
}
