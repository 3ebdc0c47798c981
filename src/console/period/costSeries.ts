import { COLOURS, regionColour } from '../charts/colours.js';
import { bandSeries, lineSeries, type Point, type Series } from '../charts/series.js';
import type { SegmentFragment } from '../generated/operations.js';

export type CostMeasure = 'TOTAL' | 'MARGINAL';

interface View {
  measure: CostMeasure;
  isZoomed: boolean;
  overlay?: SegmentFragment[];
}

export function areGrouped(segments: SegmentFragment[]): boolean {
  return segments.some(({ firstRegionIndex, lastRegionIndex }) => lastRegionIndex > firstRegionIndex);
}

export function costSeries(
  segments: SegmentFragment[],
  regionCount: number,
  { measure, isZoomed, overlay = [] }: View,
): Series[] {
  const heightsOf = (segment: SegmentFragment): number[] =>
    measure === 'TOTAL'
      ? [segment.fromCostPerHour, segment.toCostPerHour]
      : [segment.marginalCostPerKwh, segment.marginalCostPerKwh];
  const outline = (some: SegmentFragment[]): Point[] =>
    some.flatMap((segment) =>
      heightsOf(segment).map((y, end): Point => [end ? segment.toKw : segment.fromKw, y]),
    );

  // Filled down to zero, a short stretch of the curve would look flat.
  const heights = [...segments, ...overlay].flatMap(heightsOf);
  const [lowest, highest] = [Math.min(...heights), Math.max(...heights)];
  const floor = isZoomed && highest > lowest ? lowest - (highest - lowest) / 4 : 0;
  const alternates = !areGrouped(segments);

  const bands = segments.map((segment) => ({
    xs: [segment.fromKw, segment.toKw],
    lows: [floor, floor],
    highs: heightsOf(segment),
    colour: regionColour(segment.firstRegionIndex, regionCount, alternates),
    opacity: 0.7,
  }));
  return [
    bandSeries(bands),
    lineSeries(outline(segments), COLOURS.ink, { width: 1.5 }),
    lineSeries(outline(overlay), COLOURS.overlay, { isDashed: true }),
  ];
}
