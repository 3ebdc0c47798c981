import { NO_PARENT, type Feeder } from '../../grid/feeder.js';
import { emptyFlow, sweepLinear, type Flow } from '../../grid/linearFlow.js';
import type { MeritOrder } from './meritOrder.js';

/**
 * One inequality: the weighted change, from the floor, of a node's flows, its level and the total
 * output stays within `headroomKw`. It is scaled so that a kW at any site counts for at most 1.
 */
export interface Row {
  /** The network limit that it stands for, as numbered by `limitNumber`. */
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
  readonly list: Row[];
  private readonly merit: MeritOrder;
  private readonly feeder: Feeder | undefined;
  private readonly flow: Flow;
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
    this.coefficientCache = new Array<Float64Array | undefined>(this.list.length).fill(undefined);
  }

  /** One row, site by site. */
  coefficients(row: number): Float64Array {
    let coefficients = this.coefficientCache[row];
    if (!coefficients) {
      coefficients = this.coefficientCache[row] = new Float64Array(this.merit.siteNode.length);
      this.combine([row], [1], 0, 1, coefficients);
    }
    return coefficients;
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
    for (let index = 0; index < this.list.length; index++) {
      const row = this.list[index];
      valuesKw[index] =
        row.perFlowKw * flowKw[row.node] +
        row.perFlowKvar * flowKvar[row.node] +
        row.perLevel * level[row.node] +
        row.perOutputKw * outputKw;
    }
  }

  /** The sum of `rows[i]` times `weights[i]`, for i from `from` up to `to`: the sweep of `evaluate`, transposed. */
  combine(
    rows: ArrayLike<number>,
    weights: ArrayLike<number>,
    from: number,
    to: number,
    bySite: Float64Array,
  ): void {
    const { level: perLevel, flowKw: perKw, flowKvar: perKvar } = this.flow;
    perLevel.fill(0);
    perKw.fill(0);
    perKvar.fill(0);
    let perOutputKw = 0;
    for (let i = from; i < to; i++) {
      const row = this.list[rows[i]];
      perOutputKw += weights[i] * row.perOutputKw;
      perKw[row.node] += weights[i] * row.perFlowKw;
      perKvar[row.node] += weights[i] * row.perFlowKvar;
      if (row.perLevel === 0) continue;
      for (let node = row.node; node !== NO_PARENT; node = this.feeder!.parent[node])
        perLevel[node] += weights[i] * row.perLevel;
    }
    if (this.feeder) {
      const { parent, resistance, reactance } = this.feeder;
      for (let node = 0; node < parent.length; node++) {
        const above = parent[node];
        if (above === NO_PARENT) continue;
        perKw[node] += perKw[above] - 2 * resistance[node] * perLevel[node];
        perKvar[node] += perKvar[above] - 2 * reactance[node] * perLevel[node];
      }
    }
    const { siteNode, siteKvarPerKw } = this.merit;
    for (let site = 0; site < siteNode.length; site++) {
      bySite[site] = perOutputKw - perKw[siteNode[site]] - perKvar[siteNode[site]] * siteKvarPerKw[site];
    }
  }
}
