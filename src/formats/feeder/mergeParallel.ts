import type { Line } from '../../grid/network.js';
import { groupBy } from '../groupBy.js';
import { listed } from '../listed.js';
import { add, type Complex, invert } from './complex.js';

/** A line, with the phase shift that matters only where it runs beside another. */
export interface Branch extends Line {
  shiftDegrees?: number;
}

/**
 * Replaces branches that run side by side with their exact equivalent. Those that differ in tap or
 * shift would drive a current round, so they stay apart and are then refused as a loop.
 */
export function mergeParallel(
  branches: Branch[],
  baseKvOf: (bus: string) => number | undefined,
  warnings: string[],
): Line[] {
  const groups = groupBy(branches, ({ from, to, tapRatio = 1, shiftDegrees = 0 }) => {
    const isSymmetric = tapRatio === 1 && shiftDegrees === 0 && baseKvOf(from) === baseKvOf(to);
    return JSON.stringify(isSymmetric ? [from, to].sort() : [from, to, tapRatio, shiftDegrees]);
  });
  return [...groups.values()].map((group) => {
    const [{ shiftDegrees, ...first }] = group;
    if (group.length === 1) return first;
    warnings.push(
      `The parallel branches ${listed(group.map(({ name }) => name))} were merged into the first.`,
    );
    return { ...first, ...equivalentOf(group) };
  });
}

function equivalentOf(lines: Line[]): Partial<Line> {
  const sumOf = (field: 'shuntKw' | 'shuntKvar'): number =>
    lines.reduce((sum, line) => sum + (line[field] ?? 0), 0);
  const shunts = { shuntKw: sumOf('shuntKw'), shuntKvar: sumOf('shuntKvar') };
  const short = lines.find((line) => line.rOhm === 0 && line.xOhm === 0);
  if (short) return { rOhm: 0, xOhm: 0, ratingKva: short.ratingKva, ...shunts };

  const [rOhm, xOhm] = invert(
    lines.reduce<Complex>((sum, line) => add(sum, invert([line.rOhm, line.xOhm])), [0, 0]),
  );
  // The flow divides by admittance, and the pair is full when the first of them is.
  const ratingKva = lines.reduce(
    (least, line) =>
      Math.min(
        least,
        ((line.ratingKva ?? Infinity) * Math.hypot(line.rOhm, line.xOhm)) / Math.hypot(rOhm, xOhm),
      ),
    Infinity,
  );
  return { rOhm, xOhm, ratingKva: Number.isFinite(ratingKva) ? ratingKva : undefined, ...shunts };
}
