import { type KeyboardEvent, type ReactNode, useMemo, useState } from 'react';
import { useLocation } from 'wouter';
import { periodPath } from '../app/paths.js';
import { useVpp } from '../app/useVpp.js';
import { COLOURS } from '../charts/colours.js';
import { Plot, type XAxis } from '../charts/Plot.js';
import { PlotMark } from '../charts/PlotMark.js';
import type { DispatchFragment, PeriodFragment } from '../generated/operations.js';
import { BASIS_LABELS } from '../text/labels.js';
import { kw, kwRange } from '../text/quantities.js';
import { clock, clockSpan, hasEnded } from '../text/times.js';
import { Card } from '../ui/Card.js';
import { Facts } from '../ui/Facts.js';
import { Swatch } from '../ui/Swatch.js';
import { useNow } from '../ui/useNow.js';
import { declaredRange } from './declaredRange.js';
import { Freshness } from './Freshness.js';
import { positionIn, rangeSeries } from './rangeSeries.js';

const MINUTES_PER_TICK = 120;
const KEY_STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1, Home: -Infinity, End: Infinity };

export function RangeChart(props: { periods: PeriodFragment[]; dispatches?: DispatchFragment[] }): ReactNode {
  const { periods, dispatches } = props;
  const { id, timeZone, periodMinutes, settings } = useVpp();
  const nowMs = useNow();
  const [, navigate] = useLocation();
  const [pointedAt, setPointedAt] = useState<number>();
  const endedCount = periods.filter((period) => hasEnded(period, nowMs)).length;

  const series = useMemo(
    () => rangeSeries(periods, dispatches ?? [], endedCount),
    [periods, dispatches, endedCount],
  );
  const xAxis = useMemo<XAxis>(
    () => ({
      min: 0,
      max: periods.length,
      interval: MINUTES_PER_TICK / periodMinutes,
      label: (index) => (index < periods.length ? clock(periods[index].start, timeZone) : '24:00'),
    }),
    [periods, periodMinutes, timeZone],
  );

  const periodAt = (x: number): PeriodFragment =>
    periods[Math.max(0, Math.min(periods.length - 1, Math.floor(x)))];
  const shown = periodAt(pointedAt ?? endedCount);
  const dispatch = dispatches?.findLast(({ period }) => period.index === shown.index);
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Enter') navigate(periodPath(id, shown));
    if (!(event.key in KEY_STEPS)) return;
    event.preventDefault();
    setPointedAt(shown.index + KEY_STEPS[event.key]);
  };

  return (
    <Card
      title="Adjustable range"
      className="day-range"
      tools={
        <small>
          Instructions are {BASIS_LABELS[settings.instructionBasis]} · Times in {timeZone}
        </small>
      }
    >
      <Facts
        look="tiles"
        facts={{
          Period: (
            <>
              {clockSpan(shown, timeZone)} <Freshness period={shown} />
            </>
          ),
          Range: shown.strategy ? kwRange(shown.strategy.minKw, shown.strategy.maxKw) : '–',
          Declared: declaredRange(shown),
          Baseline: shown.strategy ? kw(shown.strategy.baselineKw) : '–',
          Dispatched: dispatch ? kw(dispatch.instructionKw) : '–',
        }}
      />
      <div
        tabIndex={0}
        role="slider"
        aria-label="Period. Enter opens it."
        aria-valuemin={0}
        aria-valuemax={periods.length - 1}
        aria-valuenow={shown.index}
        aria-valuetext={clockSpan(shown, timeZone)}
        onKeyDown={onKeyDown}
      >
        <Plot
          description="The adjustable range in each period"
          heightPx={320}
          xAxis={xAxis}
          yUnit="kW"
          series={series}
          onPoint={setPointedAt}
          onPick={(x) => navigate(periodPath(id, periodAt(x)))}
        >
          <PlotMark xAxis={xAxis} from={shown.index} to={shown.index + 1} look="highlight" />
          <PlotMark
            xAxis={xAxis}
            from={positionIn(periods, nowMs)}
            look="cursor"
            label={`Now ${clock(nowMs, timeZone)}`}
          />
        </Plot>
      </div>
      <div className="legend">
        <Swatch colour={COLOURS.range}>Range</Swatch>
        <Swatch colour={COLOURS.stale}>Stale</Swatch>
        <Swatch colour={COLOURS.failed}>Failed</Swatch>
        <Swatch colour={COLOURS.past}>Ended</Swatch>
        <Swatch colour={COLOURS.ink} shape="dashes">
          Declared
        </Swatch>
        <Swatch colour={COLOURS.accent} shape="line">
          Baseline
        </Swatch>
        <Swatch colour={COLOURS.ink} shape="dot">
          Dispatch
        </Swatch>
        <Swatch colour={COLOURS.bad} shape="dot">
          Not met in full, drawn at what is delivered
        </Swatch>
        <small>Click a period to open it, or use ← → and Enter.</small>
      </div>
    </Card>
  );
}
