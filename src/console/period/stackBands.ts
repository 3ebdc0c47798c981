import { kindColour } from '../charts/colours.js';
import type { Band } from '../charts/series.js';
import type { StackFragment } from '../generated/operations.js';
import { KINDS } from '../text/labels.js';

/** Stacks what is delivered upward from zero, and what is charged downward. */
export function stackBands(stack: StackFragment): Band[] {
  const groups = stack.groups.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind));
  const places = cornerPlaces(stack);
  const xs = places.map((place) => valueAt(stack.instructionsKw, place));

  return [Math.max, Math.min].flatMap((sideOfZero) => {
    let edge = xs.map(() => 0);
    return groups.flatMap(({ kind, der, setpointsKw }, position) => {
      const partsKw = places.map((place) => sideOfZero(0, valueAt(setpointsKw, place)));
      if (partsKw.every((kw) => kw === 0)) return [];
      const base = edge;
      edge = base.map((kw, i) => kw + partsKw[i]);
      const [lows, highs] = sideOfZero === Math.max ? [base, edge] : [edge, base];
      const colour = kindColour(kind, position - groups.findIndex((group) => group.kind === kind));
      return { xs, lows, highs, colour, label: der?.name };
    });
  });
}

/** The positions of the stack's points, and the fractions between them at which a group changes sides. */
function cornerPlaces({ instructionsKw, groups }: StackFragment): number[] {
  const crossings = groups.flatMap(({ setpointsKw }) =>
    setpointsKw.flatMap((kw, i) => (kw * setpointsKw[i + 1] < 0 ? [i + kw / (kw - setpointsKw[i + 1])] : [])),
  );
  return [...instructionsKw.keys(), ...crossings].sort((a, b) => a - b);
}

function valueAt(values: number[], place: number): number {
  const [before, after] = [values[Math.floor(place)], values[Math.ceil(place)]];
  return before + (after - before) * (place % 1);
}
