import type { Cell } from './layOutFeeder.js';

const MARGIN_PX = { left: 18, right: 44, top: 24, bottom: 16 };
const WANTED_HEIGHT_PX = 480;
const X_STEP_PX = { least: 7, most: 110 };
const Y_STEP_PX = { least: 14, most: 38 };
const CHARACTER_PX = 7;

export interface Diagram {
  widthPx: number;
  heightPx: number;
  radiusPx: number;
  /** How many characters of a bus's name fit beside it. */
  nameLength: number;
  placeOf: (bus: string) => [x: number, y: number];
  pathBetween: (from: string, to: string) => string;
}

/** Scales a layout to a width. A feeder with more branches than depth hangs from the top. */
export function fitDiagram(cells: Map<string, Cell>, widthPx: number): Diagram {
  const last = (axis: keyof Cell): number => Math.max(...[...cells.values()].map((cell) => cell[axis]));
  const hangs = last('row') > last('column');
  const [across, down] = hangs ? (['row', 'column'] as const) : (['column', 'row'] as const);
  const { left, right, top, bottom } = MARGIN_PX;
  const xStepPx = clamp((widthPx - left - right) / last(across), X_STEP_PX);
  const yStepPx = clamp(WANTED_HEIGHT_PX / last(down), Y_STEP_PX);

  const placeOf = (bus: string): [number, number] => {
    const cell = cells.get(bus)!;
    return [left + cell[across] * xStepPx, top + cell[down] * yStepPx];
  };
  return {
    widthPx: left + last(across) * xStepPx + right,
    heightPx: top + last(down) * yStepPx + bottom,
    radiusPx: Math.min(7, 0.45 * xStepPx, 0.26 * yStepPx),
    nameLength: xStepPx < 24 || yStepPx < 20 ? 0 : Math.floor((xStepPx - 3) / CHARACTER_PX),
    placeOf,
    pathBetween(...ends) {
      const [parent, child] = ends.sort((a, b) => cells.get(a)!.column - cells.get(b)!.column);
      const [x, y] = placeOf(child);
      return `M${placeOf(parent).join(' ')}${hangs ? `H${x}V${y}` : `V${y}H${x}`}`;
    },
  };
}

function clamp(value: number, { least, most }: { least: number; most: number }): number {
  return Math.max(least, Math.min(most, value));
}
