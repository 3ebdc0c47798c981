import fc from 'fast-check';
import { layOutFeeder } from '../../src/console/feeder/layOutFeeder.js';

test('the longest branch goes straight on, and a second feeder starts below the first', () => {
  const lines = ['ab', 'be', 'cb', 'cd', 'xy'].map(([from, to]) => ({ from, to }));
  expect(Object.fromEntries(layOutFeeder([...'axbcdey'], lines))).toEqual({
    a: { column: 0, row: 0 },
    b: { column: 1, row: 0 },
    c: { column: 2, row: 0 },
    d: { column: 3, row: 0 },
    e: { column: 2, row: 1 },
    x: { column: 0, row: 2 },
    y: { column: 1, row: 2 },
  });
});

test('in any tree, no line runs over a bus or a line that it does not join', () => {
  const trees = fc.array(fc.nat(), { minLength: 1, maxLength: 150, size: 'max' });
  fc.assert(
    fc.property(trees, fc.integer({ min: 1, max: 30 }), (picks, reach) => {
      const lines = picks.map((pick, i) => ({
        from: String(Math.max(0, i - (pick % reach))),
        to: String(i + 1),
      }));
      const cells = layOutFeeder(['0', ...lines.map(({ to }) => to)], lines);
      const owners = new Map([...cells].map(([bus, { column, row }]) => [`${column} ${row}`, bus]));
      expect(owners.size).toBe(lines.length + 1);

      // A line drops from its parent to its child's row, and then goes one column to the right.
      for (const { from, to } of lines) {
        const [parent, child] = [cells.get(from), cells.get(to)];
        expect([child.column - parent.column, child.row >= parent.row]).toEqual([1, true]);
        for (let row = parent.row; row <= child.row; row++) {
          const cell = `${parent.column} ${row}`;
          if (!owners.has(cell)) owners.set(cell, from);
          expect(owners.get(cell)).toBe(from);
        }
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});
