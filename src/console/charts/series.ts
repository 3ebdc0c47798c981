import type { CustomSeriesOption, LineSeriesOption, ScatterSeriesOption } from 'echarts/charts';
import { COLOURS } from './colours.js';

export type Series = CustomSeriesOption | LineSeriesOption | ScatterSeriesOption;
export type Point = [x: number, y: number];

/** An area between two lines that have their corners at the same `xs`. */
export interface Band {
  xs: number[];
  lows: number[];
  highs: number[];
  colour: string;
  opacity?: number;
  /** Written inside it, where there is room. */
  label?: string;
}

const LABEL_HEIGHT_PX = 15;
const LABEL_WIDTH_PX = 110;

export function bandSeries(bands: Band[]): Series {
  return {
    type: 'custom',
    silent: true,
    clip: true,
    encode: { x: 0, y: [1, 2] },
    data: bands.map(({ xs, lows, highs }) => [xs[0], Math.min(...lows), Math.max(...highs)]),
    renderItem({ dataIndex }, { coord }) {
      const { xs, lows, highs, colour, opacity = 1, label } = bands[dataIndex];
      const [bottom, top] = [lows, highs].map((ys) => ys.map((y, i) => coord([xs[i], y])));
      const place = label && labelPlace(bottom, top);
      const points = [...top, ...bottom.toReversed()];
      const text = {
        text: label,
        fill: COLOURS.ink,
        fontSize: 11,
        align: 'right',
        verticalAlign: 'middle',
      } as const;
      const fit = { width: LABEL_WIDTH_PX, overflow: 'truncate' } as const;
      return {
        type: 'group',
        children: [
          { type: 'polygon' as const, shape: { points }, style: { fill: colour, opacity } },
          ...(place ? [{ type: 'text', z2: 1, style: { ...text, ...fit, ...place } } as const] : []),
        ],
      };
    },
  };
}

/** At the end where a band is thicker, if a line of text fits there. */
function labelPlace(
  bottom: number[][],
  top: number[][],
): { x: number; y: number; align: 'left' | 'right' } | undefined {
  const thickness = (i: number): number => bottom[i][1] - top[i][1];
  const end = thickness(0) > thickness(top.length - 1) + 1 ? 0 : top.length - 1;
  if (thickness(end) < LABEL_HEIGHT_PX) return undefined;
  const y = top[end][1] + thickness(end) / 2;
  return end === 0 ? { x: top[0][0] + 6, y, align: 'left' } : { x: top[end][0] - 6, y, align: 'right' };
}

/** `null` leaves a gap. */
export function lineSeries(
  points: (Point | null)[],
  colour: string,
  { width = 2, isDashed = false } = {},
): Series {
  return {
    type: 'line',
    silent: true,
    z: 3,
    showSymbol: false,
    data: points.map((point) => point ?? [NaN, NaN]),
    lineStyle: { color: colour, width, type: isDashed ? [5, 3] : 'solid' },
  };
}

export function dotSeries(points: Point[], colour: string): Series {
  const itemStyle = { color: colour, opacity: 1, borderColor: '#fff', borderWidth: 1.5 };
  return { type: 'scatter', silent: true, z: 4, symbolSize: 10, data: points, itemStyle };
}
