import type { ReactNode } from 'react';
import { COLOURS } from '../charts/colours.js';
import type { PeriodFragment } from '../generated/operations.js';
import { kwRange } from '../text/quantities.js';
import { clock } from '../text/times.js';

interface Props {
  periods: PeriodFragment[];
  present: number;
  timeZone: string;
}

/** Today's range in outline, with the present period marked. */
export function RangeSketch({ periods, present, timeZone }: Props): ReactNode {
  const boundsKw = periods.flatMap(({ strategy }) => (strategy ? [strategy.minKw, strategy.maxKw] : []));
  if (boundsKw.length === 0) return null;
  const [minKw, maxKw] = [Math.min(...boundsKw), Math.max(...boundsKw)];
  const colourOf = (index: number): string =>
    index === present ? COLOURS.accent : index < present ? COLOURS.past : COLOURS.range;
  return (
    <figure className="range-sketch">
      <svg
        aria-hidden
        viewBox={`0 ${-maxKw} ${periods.length} ${maxKw - minKw || 1}`}
        preserveAspectRatio="none"
      >
        {periods.map(
          ({ index, strategy }) =>
            strategy && (
              <rect
                key={index}
                x={index}
                y={-strategy.maxKw}
                width={0.85}
                height={strategy.maxKw - strategy.minKw}
                fill={colourOf(index)}
              />
            ),
        )}
      </svg>
      <figcaption>
        <small>{clock(periods[0].start, timeZone)}</small>
        <small>Today {kwRange(minKw, maxKw)}</small>
        <small>24:00</small>
      </figcaption>
    </figure>
  );
}
