export interface Cell {
  column: number;
  row: number;
}

/**
 * Lays a radial network out as a one-line diagram in which no lines cross. A bus's column is its distance
 * from the head. Its longest branch goes straight on, and the others hang below, as high as they fit.
 * `buses` must list the heads first.
 */
export function layOutFeeder(buses: string[], lines: { from: string; to: string }[]): Map<string, Cell> {
  const neighbours = new Map(buses.map((bus) => [bus, [] as string[]]));
  for (const { from, to } of lines) {
    neighbours.get(from)!.push(to);
    neighbours.get(to)!.push(from);
  }

  const cells = new Map<string, Cell>();
  let rowCount = 0;
  for (const head of buses) {
    if (cells.has(head)) continue;
    const children = childrenLongestFirst(head, neighbours);
    // Branches are placed from right to left, so all that matters of a row is its leftmost taken column.
    const leftmost: number[] = [];

    const placeBranch = (first: string, column: number, parentRow: number): void => {
      const branch = [first];
      for (const bus of branch) branch.push(...children.get(bus)!.slice(0, 1));
      let row = parentRow + 1;
      while (leftmost[row] < column + branch.length) row++;
      branch.forEach((bus, step) => cells.set(bus, { column: column + step, row: rowCount + row }));
      for (let step = branch.length - 1; step >= 0; step--) {
        for (const side of children.get(branch[step])!.slice(1).reverse())
          placeBranch(side, column + step + 1, row);
      }
      for (let passed = parentRow + 1; passed <= row; passed++) leftmost[passed] = column - 1;
    };
    placeBranch(head, 0, -1);
    rowCount += leftmost.length;
  }
  return cells;
}

function childrenLongestFirst(head: string, neighbours: Map<string, string[]>): Map<string, string[]> {
  const children = new Map<string, string[]>();
  const order = [head];
  for (const bus of order) {
    children.set(
      bus,
      neighbours.get(bus)!.filter((other) => !children.has(other)),
    );
    order.push(...children.get(bus)!);
  }
  const lengths = new Map<string, number>();
  for (const bus of order.reverse()) {
    const [longest] = children.get(bus)!.sort((a, b) => lengths.get(b)! - lengths.get(a)!);
    lengths.set(bus, 1 + (lengths.get(longest) ?? 0));
  }
  return children;
}
