import { CustomChart, LineChart, ScatterChart } from 'echarts/charts';
import { GridComponent } from 'echarts/components';
import { type ECharts, init, use as register } from 'echarts/core';
import { SVGRenderer } from 'echarts/renderers';
import { type PointerEvent, type ReactNode, useEffect, useRef } from 'react';
import { decimal } from '../text/quantities.js';
import { COLOURS } from './colours.js';
import type { Series } from './series.js';

register([CustomChart, LineChart, ScatterChart, GridComponent, SVGRenderer]);

/** In pixels. They are fixed, so that plots and sliders line up and marks can be laid over them. */
export const MARGINS = { left: 62, right: 24, top: 26, bottom: 26 };

export interface XAxis {
  min: number;
  max: number;
  /** Round numbers are chosen if left out. */
  interval?: number;
  label: (x: number) => string;
}

interface Props {
  description: string;
  heightPx: number;
  xAxis: XAxis;
  yUnit: string;

  series: Series[];
  /** The pointer is at `x`, or has left. */
  onPoint?: (x: number | undefined, isPressed: boolean) => void;
  onPick?: (x: number) => void;
  /** Laid over the plotting area. Moving them does not draw the chart again. */
  children?: ReactNode;
}

export function Plot(props: Props): ReactNode {
  const { description, heightPx, xAxis, yUnit, series, onPoint, onPick } = props;
  const element = useRef<HTMLDivElement>(null);
  const chart = useRef<ECharts>(null);

  useEffect(() => {
    const created = (chart.current = init(element.current, null, { renderer: 'svg' }));
    const observer = new ResizeObserver(() => created.resize());
    observer.observe(element.current!);
    return () => (observer.disconnect(), created.dispose());
  }, []);

  useEffect(() => {
    const { label, ...extent } = xAxis;
    const endsAreRound = extent.interval !== undefined;
    const axis = {
      type: 'value',
      axisTick: { show: false },
      splitLine: { lineStyle: { color: COLOURS.grid } },
    };
    const text = { color: COLOURS.muted, fontSize: 11, hideOverlap: true };
    const option = {
      animation: false,
      textStyle: { fontFamily: getComputedStyle(element.current!).fontFamily },
      grid: { ...MARGINS, outerBoundsMode: 'none' },
      xAxis: {
        ...axis,
        ...extent,
        axisLine: { lineStyle: { color: COLOURS.past } },
        axisLabel: { ...text, formatter: label, showMinLabel: endsAreRound, showMaxLabel: endsAreRound },
      },
      yAxis: {
        ...axis,
        // A round bottom would often spend a fifth of the height on nothing.
        min: ({ min, max }: { min: number; max: number }) =>
          min === 0 ? 0 : min - 0.04 * (max - min || Math.abs(min)),
        splitNumber: 4,
        name: yUnit,
        nameGap: 12,
        nameTextStyle: { ...text, align: 'right', padding: [0, 8, 0, 0] },
        axisLine: { show: false, onZero: false },
        axisLabel: {
          ...text,
          formatter: (y: number, tick: number) => (tick === 0 && y !== 0 ? '' : decimal(y, 0, 4)),
        },
      },
      series,
    };
    chart.current!.setOption(option, { notMerge: true });
  }, [xAxis, yUnit, series]);

  const xOf = ({ clientX, currentTarget }: Pick<PointerEvent, 'clientX' | 'currentTarget'>): number => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return xAxis.min + (xAxis.max - xAxis.min) * Math.min(1, Math.max(0, (clientX - left) / width));
  };
  return (
    <div className="plot" role="img" aria-label={description} style={{ height: heightPx }}>
      <div ref={element} />
      <div
        className="plot-area"
        style={MARGINS}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          onPoint?.(xOf(event), event.buttons === 1);
        }}
        onPointerMove={(event) => onPoint?.(xOf(event), event.buttons === 1)}
        onPointerLeave={() => onPoint?.(undefined, false)}
        onClick={(event) => onPick?.(xOf(event))}
      >
        {props.children}
      </div>
    </div>
  );
}
