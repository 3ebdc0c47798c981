/** A weighted sum of a few rows or columns, read at a few places: the solver's innermost loop. */
export class Combination {
  private readonly vectors: Float64Array[] = [];
  private readonly weights: number[] = [];
  private count = 0;

  clear(): void {
    this.count = 0;
  }

  add(weight: number, vector: Float64Array): void {
    if (weight === 0) return;
    this.vectors[this.count] = vector;
    this.weights[this.count++] = weight;
  }

  /** Sets `sums[i]` to `constant` plus the sum at `places[i]`. Four vectors a pass take half the time of one. */
  readAt(places: Int32Array, placeCount: number, sums: Float64Array, constant: number = 0): void {
    const { vectors, weights, count } = this;
    let k = 0;
    if (count === 0) for (let i = 0; i < placeCount; i++) sums[i] = constant;
    else {
      const a = vectors[0];
      const wa = weights[k++];
      for (let i = 0; i < placeCount; i++) sums[i] = constant + wa * a[places[i]];
    }
    for (; k + 4 <= count; k += 4) {
      const a = vectors[k],
        b = vectors[k + 1],
        c = vectors[k + 2],
        d = vectors[k + 3];
      const wa = weights[k],
        wb = weights[k + 1],
        wc = weights[k + 2],
        wd = weights[k + 3];
      for (let i = 0; i < placeCount; i++) {
        const place = places[i];
        sums[i] += wa * a[place] + wb * b[place] + (wc * c[place] + wd * d[place]);
      }
    }
    for (; k < count; k++) {
      const a = vectors[k];
      const wa = weights[k];
      for (let i = 0; i < placeCount; i++) sums[i] += wa * a[places[i]];
    }
  }
}
