import { memo, type ReactNode, useMemo } from 'react';
import type { FlowFragment, LimitKind } from '../generated/operations.js';
import { kva, percent, pu } from '../text/quantities.js';
import { loadingColour, voltageColour } from './feederColours.js';
import { layOutFeeder } from './layOutFeeder.js';
import type { BusLimits } from './useBusLimits.js';

const WIDTH = 1200;
const MARGIN = 24;
const COLUMN_WIDTH = { least: 14, most: 90 };
/** With more buses than this, rows are drawn close and names are left to the tooltips. */
const MOST_BUSES_NAMED = 160;

export interface FeederProps {
  flow: FlowFragment;
  limits: BusLimits[];
  bindingLimits?: { kind: LimitKind; name: string }[];
  selectedBus?: string;
  onSelectBus: (bus?: string) => void;
}

export const FeederTree = memo(function FeederTree(props: FeederProps): ReactNode {
  const { flow, limits, bindingLimits = [], selectedBus, onSelectBus } = props;
  const limitsOf = useMemo(() => new Map(limits.map((bus) => [bus.name, bus])), [limits]);
  const cells = useMemo(() => {
    const rank = (name: string): number => (limitsOf.get(name)?.isSlack ? 0 : 1);
    const headsFirst = flow.buses.map(({ name }) => name).sort((a, b) => rank(a) - rank(b));
    return layOutFeeder(headsFirst, flow.lines);
  }, [flow, limitsOf]);

  const last = (axis: 'column' | 'row'): number => Math.max(...[...cells.values()].map((cell) => cell[axis]));
  const columnWidth = Math.max(
    COLUMN_WIDTH.least,
    Math.min(COLUMN_WIDTH.most, (WIDTH - 2 * MARGIN) / last('column')),
  );
  const isRoomy = cells.size <= MOST_BUSES_NAMED;
  const [rowHeight, radius] = isRoomy ? [36, 7] : [14, 4.5];
  const width = Math.max(WIDTH, 2 * MARGIN + last('column') * columnWidth);
  const nameLength = Math.floor(columnWidth / 7.5);
  const placeOf = (bus: string): [number, number] => {
    const { column, row } = cells.get(bus)!;
    return [MARGIN + column * columnWidth, MARGIN + row * rowHeight];
  };
  const alertOf = (name: string, isLine: boolean): 'broken' | 'binding' | undefined => {
    const concerns = (limit: { kind: LimitKind; name: string }): boolean =>
      limit.name === name && (limit.kind === 'LINE_RATING') === isLine;
    return flow.violations.some(concerns) ? 'broken' : bindingLimits.some(concerns) ? 'binding' : undefined;
  };

  return (
    <div className="feeder-tree">
      <svg
        role="img"
        aria-label="The feeder as a tree"
        viewBox={`0 0 ${width} ${1.5 * MARGIN + last('row') * rowHeight}`}
        style={{ minWidth: 0.55 * width }}
      >
        {flow.lines.map(({ name, from, to, flowKva, loading }) => {
          const [[x, y], [childX, childY]] = [placeOf(from), placeOf(to)].sort((a, b) => a[0] - b[0]);
          const d = `M${x} ${y}V${childY}H${childX}`;
          const alert = alertOf(name, true);
          return (
            <g key={name} className="line">
              <title>{`Line ${name}: ${kva(flowKva)}, ${loading == null ? 'no rating' : `${percent(loading)} of its rating`}`}</title>
              <path d={d} className={`halo ${alert ?? ''}`} strokeWidth={2 * radius} />
              <path
                d={d}
                style={{ stroke: loadingColour(loading) }}
                strokeWidth={radius * (0.3 + 0.5 * Math.min(1, loading ?? 0))}
              />
            </g>
          );
        })}
        {flow.buses.map(({ name, voltagePu }) => {
          const [x, y] = placeOf(name);
          const alert = alertOf(name, false) ?? (name === selectedBus ? 'selected' : undefined);
          const isHead = cells.get(name)!.column === 0;
          return (
            <g
              key={name}
              className="bus"
              transform={`translate(${x} ${y})`}
              onClick={() => onSelectBus(name === selectedBus ? undefined : name)}
            >
              <title>{`Bus ${name}: ${pu(voltagePu)}`}</title>
              {alert && <circle className={`halo ${alert}`} r={radius + 5} />}
              <rect
                x={-radius}
                y={-radius}
                width={2 * radius}
                height={2 * radius}
                rx={isHead ? 0 : radius}
                style={{ fill: voltageColour(voltagePu, limitsOf.get(name)) }}
              />
              {isRoomy && (
                <text x={4} y={-radius - 3}>
                  {name.length > nameLength ? `${name.slice(0, nameLength - 1)}…` : name}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </div>
  );
});
