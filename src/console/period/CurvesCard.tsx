import { type ReactNode, useMemo, useState } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { COLOURS, kindColour } from '../charts/colours.js';
import { Plot } from '../charts/Plot.js';
import { PlotMark } from '../charts/PlotMark.js';
import { bandSeries } from '../charts/series.js';
import {
  CurvesDocument,
  type RegionFragment,
  type SegmentFragment,
  type SetpointGrouping,
} from '../generated/operations.js';
import { KIND_LABELS, KINDS } from '../text/labels.js';
import { counted } from '../text/quantities.js';
import { Choice } from '../ui/Choice.js';
import { Loaded } from '../ui/Loaded.js';
import { Swatch } from '../ui/Swatch.js';
import { areGrouped, type CostMeasure, costSeries } from './costSeries.js';
import { type InstructionSpan, snapped, zoomedIn } from './instructionAxis.js';
import type { InstructionProps } from './InstructionControl.js';
import { stackBands } from './stackBands.js';
import { useStrategy } from './useStrategy.js';

/** A larger fleet is stacked by kind. */
const MOST_DERS_STACKED = 50;
const MOST_DERS_STACKED_AT_FIRST = 12;
const PLOT_HEIGHT_PX = 210;

interface Props extends InstructionProps {
  zoom?: InstructionSpan;
  onZoom: (zoom?: InstructionSpan) => void;
  region?: RegionFragment;
  overlay?: { label: string; segments: SegmentFragment[] };
  overlayChooser: ReactNode;
  children: ReactNode;
}

/** The cost and the setpoints against the instruction, on one axis. Pressing on either moves the instruction. */
export function CurvesCard(props: Props): ReactNode {
  const { xAxis, instructionKw, onInstruction, zoom, onZoom, region, overlay } = props;
  const { currency, ders } = useVpp();
  const { period, strategy, address } = useStrategy();
  const [measure, setMeasure] = useState<CostMeasure>('TOTAL');
  const [groupBy, setGroupBy] = useState<SetpointGrouping>(
    ders.totalCount > MOST_DERS_STACKED_AT_FIRST ? 'KIND' : 'DER',
  );

  const query = useOperation(
    CurvesDocument,
    { ...address, groupBy, ...zoom },
    { keepsLast: true, fixedBy: strategy.id },
  );
  const curves = query.data?.vpp?.strategy;
  const overlaid = overlay?.segments;
  const cost = useMemo(
    () =>
      curves
        ? costSeries(curves.costCurve, curves.regionCount, {
            measure,
            isZoomed: zoom !== undefined,
            overlay: overlaid,
          })
        : [],
    [curves, measure, zoom, overlaid],
  );
  const stack = useMemo(() => (curves ? [bandSeries(stackBands(curves.setpointStack))] : []), [curves]);
  const bound = useMemo(() => boundSpans(curves?.costCurve ?? []), [curves]);

  const plot = {
    xAxis,
    heightPx: PLOT_HEIGHT_PX,
    onPoint: (kw: number | undefined, isPressed: boolean) => isPressed && onInstruction(snapped(kw!, xAxis)),
  };
  const marks = (
    <>
      {region && (
        <PlotMark
          xAxis={xAxis}
          from={region.fromKw ?? -Infinity}
          to={region.toKw ?? Infinity}
          look="highlight"
        />
      )}
      <PlotMark xAxis={xAxis} from={instructionKw} look="cursor" />
    </>
  );

  return (
    <section className="card curves" aria-label="Curves" aria-busy={query.isPlaceholderData}>
      {props.children}
      <header>
        <Choice
          label="Cost curve"
          options={{ TOTAL: 'Cost', MARGINAL: 'Marginal cost' }}
          value={measure}
          onChange={setMeasure}
        />
        <div className="tools">
          {props.overlayChooser}
          <button onClick={() => onZoom(zoomedIn(xAxis, instructionKw))}>Zoom in</button>
          <button disabled={!zoom} onClick={() => onZoom(undefined)}>
            Show all
          </button>
        </div>
      </header>
      <Loaded query={query}>
        {() => (
          <>
            <Plot
              {...plot}
              description="Cost against the instruction"
              yUnit={`${currency}/${measure === 'TOTAL' ? 'h' : 'kWh'}`}
              series={cost}
            >
              {bound.map(({ fromKw, toKw }) => (
                <PlotMark key={fromKw} xAxis={xAxis} from={fromKw} to={toKw} look="bound" />
              ))}
              <PlotMark xAxis={xAxis} from={strategy.baselineKw} look="guide" label="Baseline" />
              {[period.declaredMinKw, period.declaredMaxKw].map(
                (kw, end) =>
                  kw != null &&
                  kw !== [strategy.minKw, strategy.maxKw][end] && (
                    <PlotMark key={end} xAxis={xAxis} from={kw} look="guide" label="Declared" />
                  ),
              )}
              {marks}
            </Plot>
            <div className="legend">
              <small>
                {curves && counted(curves.regionCount, 'critical region')},{' '}
                {areGrouped(curves?.costCurve ?? [])
                  ? 'drawn in groups: zoom in to part them'
                  : 'one colour each'}
              </small>
              {bound.length > 0 && (
                <Swatch colour={COLOURS.warning} shape="line">
                  A network limit binds
                </Swatch>
              )}
              {overlay && (
                <Swatch colour={COLOURS.overlay} shape="dashes">
                  {overlay.label}
                </Swatch>
              )}
            </div>
            <header>
              <h2>Setpoints</h2>
              <div className="legend">
                {KINDS.filter((kind) =>
                  curves?.setpointStack.groups.some((group) => group.kind === kind),
                ).map((kind) => (
                  <Swatch key={kind} colour={kindColour(kind)}>
                    {KIND_LABELS[kind]}
                  </Swatch>
                ))}
              </div>
              {ders.totalCount <= MOST_DERS_STACKED && (
                <Choice
                  label="Stack"
                  options={{ KIND: 'By kind', DER: 'By DER' }}
                  value={groupBy}
                  onChange={setGroupBy}
                />
              )}
            </header>
            <Plot {...plot} description="Setpoints stacked against the instruction" yUnit="kW" series={stack}>
              {marks}
            </Plot>
          </>
        )}
      </Loaded>
    </section>
  );
}

/** The stretches on which some network limit binds. */
function boundSpans(segments: SegmentFragment[]): InstructionSpan[] {
  const spans: InstructionSpan[] = [];
  for (const { fromKw, toKw } of segments.filter(({ bindingLimits }) => bindingLimits.length > 0)) {
    const last = spans.at(-1);
    if (last?.toKw === fromKw) last.toKw = toKw;
    else spans.push({ fromKw, toKw });
  }
  return spans;
}
