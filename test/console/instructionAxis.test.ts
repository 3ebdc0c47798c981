import { instructionAxis, snapped, within } from '../../src/console/period/instructionAxis.js';

test('the ends of a range are rounded into it, so that they are met in full', () => {
  expect([-12.34567, 6139.98765].map((kw) => within(kw, -12.34567, 6139.98765))).toEqual([-12.345, 6139.987]);
});

test('a place on the axis becomes a round number, at any size of fleet', () => {
  expect(snapped(2473.4, instructionAxis([1860.5, null, 6139.5]))).toBe(2470);
  expect(snapped(6139.5, instructionAxis([1860.5, 6139.5]))).toBe(6139.5);
  expect(snapped(0.30712, instructionAxis([0, 3]))).toBe(0.31);
});

test('a VPP that cannot move still has an axis', () => {
  expect(instructionAxis([5, 5])).toMatchObject({ min: 4, max: 6 });
});
