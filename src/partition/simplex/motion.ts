import type { Basis } from './basis.js';
import type { Sites } from './sites.js';

/** A rate below this share of the largest is rounding. */
const NOISE_SHARE = 1e-13;

/** How the open blocks move while one binding row is pushed in at 1 kW for each unit of step. */
export class Motion {
  /** The first `count` of these are the sites that move, and their rates. */
  readonly sites: Int32Array;
  readonly rates: Float64Array;
  count = 0;
  /** The sum of the rates' sizes. */
  speed = 0;
  /** By basis position. */
  readonly basicRates: number[] = [];

  constructor(siteCount: number) {
    this.sites = new Int32Array(siteCount);
    this.rates = new Float64Array(siteCount);
  }

  update(basis: Basis, sites: Sites, sharing: number[], slidingSlot: number): void {
    const { basicRates } = this;
    const size = basis.sites.length;
    this.count = this.speed = 0;
    for (let position = 0; position < size; position++)
      basicRates[position] = -basis.inverse[position][slidingSlot];
    if (sharing.length > 0) this.share(basis, sites, sharing);

    let largest = 0;
    for (let position = 0; position < size; position++)
      largest = Math.max(largest, Math.abs(basicRates[position]));
    for (let position = 0; position < size; position++) {
      if (Math.abs(basicRates[position]) > NOISE_SHARE * largest)
        this.add(basis.sites[position], basicRates[position]);
      else basicRates[position] = 0;
    }
  }

  private add(site: number, rate: number): void {
    this.sites[this.count] = site;
    this.rates[this.count++] = rate;
    this.speed += Math.abs(rate);
  }

  /** Solves (W_B + Σ w·t·tᵀ)·u = g for the basic fills' rates u, and hands each sharing block w·tᵀu. */
  private share(basis: Basis, sites: Sites, sharing: number[]): void {
    const { basicRates } = this;
    const size = basis.sites.length;
    const system = basis.sites.map((site, position) => {
      const equation = new Array<number>(size).fill(0);
      equation[position] = sites.widthKw(site);
      return equation;
    });
    const equivalents = sharing.map((site) => {
      const equivalent: number[] = [];
      basis.solve(site, equivalent);
      for (let i = 0; i < size; i++) {
        if (Math.abs(equivalent[i]) < 1e-12) equivalent[i] = 0;
        else for (let j = 0; j <= i; j++) system[i][j] += sites.widthKw(site) * equivalent[i] * equivalent[j];
      }
      return equivalent;
    });

    const fillRates = solveSymmetric(system, basicRates.slice(0, size));
    sharing.forEach((site, k) => {
      const equivalent = equivalents[k];
      let [fillRate, termSize] = [0, 0];
      for (let i = 0; i < size; i++) {
        fillRate += equivalent[i] * fillRates[i];
        termSize += Math.abs(equivalent[i] * fillRates[i]);
      }
      const rate = sites.widthKw(site) * fillRate;
      if (Math.abs(rate) <= NOISE_SHARE || Math.abs(fillRate) <= NOISE_SHARE * termSize) return;
      this.add(site, rate);
      // The basic blocks take what is left, so the rows hold exactly however the system was rounded.
      for (let i = 0; i < size; i++) basicRates[i] -= equivalent[i] * rate;
    });
  }
}

/** Gaussian elimination on the lower triangle of a positive definite matrix. It overwrites both arguments. */
function solveSymmetric(lower: number[][], values: number[]): number[] {
  const size = values.length;
  for (let pivot = 0; pivot < size; pivot++) {
    for (let i = pivot + 1; i < size; i++) {
      const factor = lower[i][pivot] / lower[pivot][pivot];
      if (factor === 0) continue;
      for (let j = pivot + 1; j <= i; j++) lower[i][j] -= factor * lower[j][pivot];
      values[i] -= factor * values[pivot];
    }
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = i + 1; j < size; j++) values[i] -= lower[j][i] * values[j];
    values[i] /= lower[i][i];
  }
  return values;
}
