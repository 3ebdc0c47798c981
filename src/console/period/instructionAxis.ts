import type { XAxis } from '../charts/Plot.js';
import { decimal } from '../text/quantities.js';

const WATTS_PER_KW = 1000;
const ZOOM_FACTOR = 5;
const NARROWEST_KW = 0.01;

export interface InstructionSpan {
  fromKw: number;
  toKw: number;
}

/** Spans all of these instructions. A VPP that cannot move still gets an axis with a width. */
export function instructionAxis(instructionsKw: (number | null | undefined)[]): XAxis {
  const known = instructionsKw.filter((kw) => kw != null);
  const [min, max] = [Math.min(...known), Math.max(...known)];
  const roomKw = max - min < NARROWEST_KW ? 1 : 0;
  return { min: min - roomKw, max: max + roomKw, label: (kw) => `${decimal(kw, 0, 3)} kW` };
}

/** To the watt, and never rounded out of the bounds. */
export function within(kw: number, minKw: number, maxKw: number): number {
  const toWatts = (valueKw: number): number => Number((valueKw * WATTS_PER_KW).toFixed(3));
  const [lowest, highest] = [Math.ceil(toWatts(minKw)), Math.floor(toWatts(maxKw))];
  return Math.min(highest, Math.max(lowest, Math.round(toWatts(kw)))) / WATTS_PER_KW;
}

/** The round number nearest to a place on the axis. */
export function snapped(kw: number, { min, max }: XAxis): number {
  const stepKw = 10 ** Math.floor(Math.log10((max - min) / 200));
  const isInside = kw - min > stepKw / 2 && max - kw > stepKw / 2;
  return within(isInside ? Math.round(kw / stepKw) * stepKw : kw, min, max);
}

export function zoomedIn({ min, max }: XAxis, aroundKw: number): InstructionSpan {
  const widthKw = Math.max(2 * NARROWEST_KW, (max - min) / ZOOM_FACTOR);
  const fromKw = Math.max(min, Math.min(max - widthKw, aroundKw - widthKw / 2));
  return { fromKw, toKw: fromKw + widthKw };
}
