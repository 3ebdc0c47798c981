import type { DerKind } from '../generated/operations.js';

export const COLOURS = {
  ink: '#17212f',
  muted: '#586578',
  grid: '#e6eaf0',
  accent: '#1f63c6',
  range: '#a9c8f0',
  past: '#d3dae4',
  stale: '#f3d49a',
  warning: '#d98200',
  bad: '#c92a2a',
  failed: '#f8d3d3',
  overlay: '#b0248f',
};

/** Hue, saturation and lightness. */
const KIND_COLOURS: Record<DerKind, [number, number, number]> = {
  WIND: [196, 62, 58],
  PV: [44, 88, 60],
  STORAGE: [158, 48, 48],
  GAS_TURBINE: [16, 62, 62],
  CURTAILABLE_LOAD: [262, 46, 68],
};

/** DERs of one kind differ in `shade`. */
export function kindColour(kind: DerKind, shade = 0): string {
  const [hue, saturation, lightness] = KIND_COLOURS[kind];
  return `hsl(${hue}, ${saturation}%, ${lightness + [0, 13, -8][shade % 3]}%)`;
}

/** Runs from green to violet along the regions, lighter and darker by turns so that neighbours differ. */
export function regionColour(index: number, regionCount: number, alternates = true): string {
  return `hsl(${Math.round(135 + (150 * index) / regionCount)}, 52%, ${alternates && index % 2 === 1 ? 58 : 40}%)`;
}
