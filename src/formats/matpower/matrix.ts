/** Rows of equal length. A number is a 1×1 matrix. */
export type Matrix = number[][];

export const FUNCTIONS = new Map<string, (x: number) => number>(
  (['sqrt', 'abs', 'exp', 'log', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const).map((name) => [
    name,
    Math[name],
  ]),
);

const ELEMENTWISE: Record<string, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '^': (a, b) => a ** b,
};

export function sizeOf(matrix: Matrix): [rows: number, columns: number] {
  return [matrix.length, matrix[0]?.length ?? 0];
}

export function cellCount(matrix: Matrix): number {
  return matrix.length * sizeOf(matrix)[1];
}

function haveOneSize(a: Matrix, b: Matrix): boolean {
  return sizeOf(a).join() === sizeOf(b).join();
}

export function mapCells(matrix: Matrix, change: (x: number, row: number, column: number) => number): Matrix {
  return matrix.map((cells, row) => cells.map((x, column) => change(x, row, column)));
}

/** Arithmetic cell by cell. `undefined` where MATLAB would do linear algebra, or the sizes differ. */
export function combine(operator: string, a: Matrix, b: Matrix): Matrix | undefined {
  const apply = ELEMENTWISE[operator.replace('.', '')];
  const [aIsNumber, bIsNumber] = [cellCount(a) === 1, cellCount(b) === 1];
  const isLinearAlgebra = { '*': !aIsNumber && !bIsNumber, '/': !bIsNumber, '^': !aIsNumber || !bIsNumber }[
    operator
  ];
  if (isLinearAlgebra) return undefined;
  if (bIsNumber) return mapCells(a, (x) => apply(x, b[0][0]));
  if (aIsNumber) return mapCells(b, (x) => apply(a[0][0], x));
  return haveOneSize(a, b) ? mapCells(a, (x, row, column) => apply(x, b[row][column])) : undefined;
}
