import type { Rows } from '../program/rows.js';

/** Stands in `sites` for a row's slack, which is basic only between `addRow` and the next pivot. */
export const SLACK = -1;

const PIVOTS_BETWEEN_REFACTORS = 100;
/** How many times larger the determinant must get for an exchange to be worth it. */
const STEADY_GAIN = 100;

/** The binding rows, as many basic sites, and the dense inverse of the matrix that they form. */
export class Basis {
  readonly rows: number[] = [];
  readonly sites: number[] = [];
  /** Each binding row, site by site. */
  readonly coefficients: Float64Array[] = [];
  /** `inverse[position][slot]`: positions number `sites`, and slots number `rows`. */
  readonly inverse: number[][] = [];
  private readonly matrix: Rows;
  private readonly column: number[] = [];
  private pivotCount = 0;

  constructor(matrix: Rows) {
    this.matrix = matrix;
  }

  /** How much of each basic site does to the binding rows what one kW at `site` does. */
  solve(site: number, byPosition: number[]): void {
    const { inverse, coefficients } = this;
    const size = inverse.length;
    for (let position = 0; position < size; position++) byPosition[position] = 0;
    for (let slot = 0; slot < size; slot++) {
      const coefficient = coefficients[slot][site];
      if (coefficient === 0) continue;
      for (let position = 0; position < size; position++)
        byPosition[position] += inverse[position][slot] * coefficient;
    }
  }

  /** The weights on the binding rows that add up to the given value at each basic site. */
  solveTransposed(valueAt: (position: number) => number, bySlot: number[]): void {
    const { inverse } = this;
    const size = inverse.length;
    for (let slot = 0; slot < size; slot++) bySlot[slot] = 0;
    for (let position = 0; position < size; position++) {
      const value = valueAt(position);
      if (value === 0) continue;
      const weights = inverse[position];
      for (let slot = 0; slot < size; slot++) bySlot[slot] += weights[slot] * value;
    }
  }

  /** The binding rows' coefficients at a site, weighted and summed. */
  dot(bySlot: number[], site: number): number {
    const { coefficients } = this;
    let sum = 0;
    for (let slot = 0; slot < coefficients.length; slot++) sum += bySlot[slot] * coefficients[slot][site];
    return sum;
  }

  /** Its slack becomes basic, at the position that is returned. */
  addRow(row: number): number {
    const coefficients = this.matrix.coefficients(row);
    const weights: number[] = [];
    this.solveTransposed((position) => -coefficients[this.sites[position]], weights);
    weights.push(1);
    for (const other of this.inverse) other.push(0);
    this.inverse.push(weights);
    this.rows.push(row);
    this.coefficients.push(coefficients);
    return this.sites.push(SLACK) - 1;
  }

  /** The row in `slot` stops binding, and the variable at `position` leaves with it. */
  dropRow(position: number, slot: number): void {
    this.inverse.forEach((weights, other) => (this.column[other] = weights[slot]));
    this.eliminate(position);
    this.inverse.splice(position, 1);
    this.sites.splice(position, 1);
    for (const weights of this.inverse) weights.splice(slot, 1);
    this.rows.splice(slot, 1);
    this.coefficients.splice(slot, 1);
  }

  replace(position: number, site: number): void {
    const leaving = this.sites[position];
    this.sites[position] = site;
    if (leaving !== SLACK && this.areAlike(leaving, site)) return;
    this.solve(site, this.column);
    this.eliminate(position);
    if (this.pivotCount >= PIVOTS_BETWEEN_REFACTORS) this.refactor();
  }

  /**
   * Basic sites that the rows can hardly tell apart, as across a line of almost no impedance, cost
   * digits. Where one of the other open sites would do far better, the two change places.
   */
  steady(otherSites: number[]): void {
    const { inverse, sites } = this;
    for (let position = 0; position < sites.length; position++) {
      if (!inverse[position].some((weight) => Math.abs(weight) > STEADY_GAIN)) continue;
      const gains = otherSites.map((site) => Math.abs(this.dot(inverse[position], site)));
      const best = gains.reduce((first, gain, k) => (gain > gains[first] ? k : first), 0);
      if (gains[best] <= STEADY_GAIN) continue;
      [sites[position], otherSites[best]] = [otherSites[best], sites[position]];
      this.refactor();
      position = -1;
    }
  }

  private areAlike(site: number, other: number): boolean {
    for (const row of this.coefficients) if (row[site] !== row[other]) return false;
    return true;
  }

  /** One Gauss-Jordan step that turns `column` into the unit vector at `position`. */
  private eliminate(position: number): void {
    const { inverse, column } = this;
    const size = inverse.length;
    const pivotRow = inverse[position];
    for (let slot = 0; slot < size; slot++) pivotRow[slot] /= column[position];
    for (let other = 0; other < size; other++) {
      const factor = column[other];
      if (other === position || factor === 0) continue;
      const weights = inverse[other];
      for (let slot = 0; slot < size; slot++) weights[slot] -= factor * pivotRow[slot];
    }
    this.pivotCount++;
  }

  /** Inverts afresh, with partial pivoting, which sheds the rounding of the updates. */
  private refactor(): void {
    const { inverse, column, sites } = this;
    const basic = [...sites];
    sites.fill(SLACK);
    inverse.forEach((weights, position) => (weights.fill(0)[position] = 1));
    for (const site of basic) {
      this.solve(site, column);
      let best = sites.indexOf(SLACK);
      for (let position = best + 1; position < sites.length; position++) {
        if (sites[position] === SLACK && Math.abs(column[position]) > Math.abs(column[best])) best = position;
      }
      sites[best] = site;
      this.eliminate(best);
    }
    this.pivotCount = 0;
  }
}
