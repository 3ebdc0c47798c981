export interface Figure {
  what: string;
  caseName: string;
  value: number;
  unit: string;
  target?: string;
  met?: boolean;
}

export function atMost(figure: Figure, limit?: number): Figure {
  return limit === undefined ? figure : { ...figure, target: `at most ${limit}`, met: figure.value <= limit };
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}
