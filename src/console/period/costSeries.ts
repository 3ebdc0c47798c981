import { COLOURS, regionColour } from '../charts/colours.js';
import { bandSeries, lineSeries, type Point, type Series } from '../charts/series.js';
import type { SegmentFragment } from '../generated/operations.js';

export type CostMeasure = 'TOTAL' | 'MARGINAL';

export function costSeries(
  segments: SegmentFragment[],
  regionCount: number,
  measure: CostMeasure,
  overlay: SegmentFragment[],
): Series[] {
  const heightsOf = (segment: SegmentFragment): number[] =>
    measure === 'TOTAL'
      ? [segment.fromCostPerHour, segment.toCostPerHour]
      : [segment.marginalCostPerKwh, segment.marginalCostPerKwh];
  const outline = (some: SegmentFragment[]): Point[] =>
    some.flatMap((segment) =>
      heightsOf(segment).map((y, end): Point => [end ? segment.toKw : segment.fromKw, y]),
    );

  const bands = segments.map((segment) => ({
    xs: [segment.fromKw, segment.toKw],
    lows: [0, 0],
    highs: heightsOf(segment),
    colour: regionColour(segment.firstRegionIndex, regionCount),
    opacity: 0.7,
  }));
  return [
    bandSeries(bands),
    lineSeries(outline(segments), COLOURS.ink, { width: 1.5 }),
    lineSeries(outline(overlay), COLOURS.overlay, { isDashed: true }),
  ];
}
