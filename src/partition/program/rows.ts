import { NO_PARENT, type Feeder } from '../../grid/feeder.js';
import { emptyFlow, sweepLinear, type Flow } from '../../grid/linearFlow.js';
import { Columns } from './columns.js';
import type { MeritOrder } from './meritOrder.js';

/**
 * One inequality: the weighted change, from the floor, of a node's flows, its level and the total
 * output stays within `headroomKw`. It is scaled so that a kW at any site counts for at most 1.
 */
export interface Row {
  /** The number of the network limit that it stands for. */
  limit: number;
  node: number;
  perFlowKw: number;
  perFlowKvar: number;
  perLevel: number;
  perOutputKw: number;
  headroomKw: number;
}

/** "The output is at least the instruction", whose headroom the walk moves. */
export const BALANCE_ROW = 0;

/** The constraint matrix. It is never built whole: products with it are sweeps of the feeder. */
export class Rows {
  /** In node order. */
  readonly list: Row[];
  readonly headroomKw: Float64Array;
  /** About how many coefficients could be read in the time that `evaluate` takes. */
  readonly sweepCost: number;
  private readonly merit: MeritOrder;
  private readonly feeder: Feeder | undefined;
  private readonly flow: Flow;
  /** The four weights of each row in turn. Doubles in objects are boxed, and slow to sweep. */
  private readonly weights: Float64Array;
  private readonly node: Int32Array;
  private readonly columns: Columns;
  private readonly firstSite: Int32Array;
  private readonly endSite: Int32Array;
  private readonly coefficientCache: (Float64Array | undefined)[];

  constructor(merit: MeritOrder, feeder: Feeder | undefined, limitRows: Row[]) {
    const balance = {
      limit: -1,
      node: 0,
      perFlowKw: 0,
      perFlowKvar: 0,
      perLevel: 0,
      perOutputKw: -1,
      headroomKw: Infinity,
    };
    this.list = [balance, ...limitRows];
    this.merit = merit;
    this.feeder = feeder;
    this.flow = emptyFlow(feeder?.nodes.length ?? 1);
    this.sweepCost = 4 * (this.flow.level.length + merit.siteNode.length + this.list.length);
    this.headroomKw = new Float64Array(this.list.length);
    this.weights = new Float64Array(4 * this.list.length);
    this.node = new Int32Array(this.list.length);
    this.list.forEach((row, index) => {
      this.headroomKw[index] = row.headroomKw;
      this.node[index] = row.node;
      this.weights.set([row.perFlowKw, row.perFlowKvar, row.perLevel, row.perOutputKw], 4 * index);
    });
    this.columns = new Columns(merit, feeder, this.node, this.weights);
    this.firstSite = new Int32Array(this.list.length);
    this.endSite = new Int32Array(this.list.length);
    this.coefficientCache = new Array<Float64Array | undefined>(this.list.length).fill(undefined);
  }

  /** One row, site by site. */
  coefficients(row: number): Float64Array {
    return this.coefficientCache[row] ?? this.compute(row);
  }

  /**
   * Takes `weight` times a row from `middle`, and adds `radius` times its size to `spread`: an interval
   * of its multiplier, as intervals of the sites' prices. Most rows concern only one run of the sites.
   */
  charge(row: number, weight: number, radius: number, middle: Float64Array, spread: Float64Array): void {
    const bySite = this.coefficients(row);
    for (let site = this.firstSite[row], end = this.endSite[row]; site < end; site++) {
      const coefficient = bySite[site];
      middle[site] -= weight * coefficient;
      spread[site] += radius * Math.abs(coefficient);
    }
  }

  /** One site, row by row. */
  column(site: number): Float64Array {
    return this.columns.of(site);
  }

  /** Every row's value when the sites stand `siteKw` above their floors. */
  evaluate(siteKw: Float64Array, valuesKw: Float64Array): void {
    const { siteNode, siteKvarPerKw } = this.merit;
    const { level, flowKw, flowKvar } = this.flow;
    flowKw.fill(0);
    flowKvar.fill(0);
    let outputKw = 0;
    for (let site = 0; site < siteNode.length; site++) {
      outputKw += siteKw[site];
      flowKw[siteNode[site]] -= siteKw[site];
      flowKvar[siteNode[site]] -= siteKw[site] * siteKvarPerKw[site];
    }
    if (this.feeder) sweepLinear(this.feeder, this.flow);
    const { weights } = this;
    for (let row = 0; row < valuesKw.length; row++) {
      const node = this.node[row];
      valuesKw[row] =
        weights[4 * row] * flowKw[node] +
        weights[4 * row + 1] * flowKvar[node] +
        weights[4 * row + 2] * level[node] +
        weights[4 * row + 3] * outputKw;
    }
  }

  private compute(row: number): Float64Array {
    const bySite = (this.coefficientCache[row] = this.sweepTransposed(this.list[row]));
    this.endSite[row] = bySite.findLastIndex((coefficient) => coefficient !== 0) + 1;
    this.firstSite[row] = Math.max(
      0,
      bySite.findIndex((coefficient) => coefficient !== 0),
    );
    return bySite;
  }

  /** What a kW and a kvar drawn at each node do to one row, and from that each site's coefficient. */
  private sweepTransposed(row: Row): Float64Array {
    const { flowKw: perKw, flowKvar: perKvar } = this.flow;
    perKw.fill(0);
    perKvar.fill(0);
    if (this.feeder) {
      const { parent, resistance, reactance } = this.feeder;
      for (let node = row.node; node !== NO_PARENT; node = parent[node]) {
        perKw[node] = -2 * resistance[node] * row.perLevel;
        perKvar[node] = -2 * reactance[node] * row.perLevel;
      }
      perKw[row.node] += row.perFlowKw;
      perKvar[row.node] += row.perFlowKvar;
      for (let node = 0; node < parent.length; node++) {
        const above = parent[node];
        if (above === NO_PARENT) continue;
        perKw[node] += perKw[above];
        perKvar[node] += perKvar[above];
      }
    }
    const { siteNode, siteKvarPerKw } = this.merit;
    const { perOutputKw } = row;
    const bySite = new Float64Array(siteNode.length);
    for (let site = 0; site < siteNode.length; site++)
      bySite[site] = perOutputKw - perKw[siteNode[site]] - perKvar[siteNode[site]] * siteKvarPerKw[site];
    return bySite;
  }
}
