import { type ReactNode, useMemo, useRef } from 'react';
import type { FlowFragment, LimitKind } from '../generated/operations.js';
import { kva, percent, pu } from '../text/quantities.js';
import { useWidth } from '../ui/useWidth.js';
import { loadingColour, voltageColour } from './feederColours.js';
import { fitDiagram } from './fitDiagram.js';
import { layOutFeeder } from './layOutFeeder.js';
import type { BusLimits } from './useBusLimits.js';

interface Limit {
  kind: LimitKind;
  name: string;
}

export interface FeederProps {
  flow: FlowFragment;
  limits: BusLimits[];
  bindingLimits: Limit[];
  selectedBus?: string;
  onSelectBus: (bus?: string) => void;
}

export function FeederTree({
  flow,
  limits,
  bindingLimits,
  selectedBus,
  onSelectBus,
}: FeederProps): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const limitsOf = useMemo(() => new Map(limits.map((bus) => [bus.name, bus])), [limits]);
  const cells = useMemo(() => {
    const rank = (name: string): number => (limitsOf.get(name)?.isSlack ? 0 : 1);
    const headsFirst = flow.buses.map(({ name }) => name).sort((a, b) => rank(a) - rank(b));
    return layOutFeeder(headsFirst, flow.lines);
  }, [flow, limitsOf]);
  const { widthPx, heightPx, radiusPx, nameLength, placeOf, pathBetween } = fitDiagram(
    cells,
    useWidth(frame),
  );

  const alertOf = (name: string, isLine: boolean): 'broken' | 'binding' | undefined => {
    const concerns = (limit: Limit): boolean =>
      limit.name === name && (limit.kind === 'LINE_RATING') === isLine;
    return flow.violations.some(concerns) ? 'broken' : bindingLimits.some(concerns) ? 'binding' : undefined;
  };
  // Lines from one bus share a stretch, where the most loaded should be the one that shows.
  const lines = flow.lines.toSorted((a, b) => (a.loading ?? -1) - (b.loading ?? -1));

  return (
    <div className="feeder-tree" ref={frame}>
      <svg role="img" aria-label="The feeder as a tree" width={widthPx} height={heightPx}>
        {lines.map(({ name, from, to, flowKva, loading }) => {
          const path = pathBetween(from, to);
          const share = loading == null ? 'no rating' : `${percent(loading)} of its rating`;
          return (
            <g key={name} className="line">
              <title>{`Line ${name}: ${kva(flowKva)}, ${share}`}</title>
              <path d={path} className={`halo ${alertOf(name, true) ?? ''}`} strokeWidth={2 * radiusPx + 2} />
              <path
                d={path}
                style={{ stroke: loadingColour(loading) }}
                strokeWidth={1.5 + 0.55 * radiusPx * Math.min(1, loading ?? 0)}
              />
            </g>
          );
        })}
        {flow.buses.map(({ name, voltagePu }) => {
          const alert = name === selectedBus ? 'selected' : alertOf(name, false);
          const isHead = cells.get(name)!.column === 0;
          return (
            <g
              key={name}
              className="bus"
              transform={`translate(${placeOf(name).join(' ')})`}
              onClick={() => onSelectBus(name === selectedBus ? undefined : name)}
            >
              <title>{`Bus ${name}: ${pu(voltagePu)}`}</title>
              {alert && <circle className={`halo ${alert}`} r={radiusPx + 5} />}
              <rect
                x={-radiusPx}
                y={-radiusPx}
                width={2 * radiusPx}
                height={2 * radiusPx}
                rx={isHead ? 0 : radiusPx}
                style={{ fill: voltageColour(voltagePu, limitsOf.get(name)) }}
              />
              {nameLength > 0 && (
                <text x={radiusPx} y={-radiusPx}>
                  {name.length > nameLength ? `${name.slice(0, nameLength - 1)}…` : name}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </div>
  );
}
