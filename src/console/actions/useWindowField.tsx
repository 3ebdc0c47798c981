import { type ReactNode, useState } from 'react';
import { useVpp } from '../app/useVpp.js';
import type { PeriodFragment } from '../generated/operations.js';
import { clock, clockSpan, dateAndClock, local } from '../text/times.js';
import { Choice } from '../ui/Choice.js';
import { Field } from '../ui/Field.js';
import { type TimeWindow, wallTime, windowBetween } from './timeWindow.js';

type Extent = 'PERIOD' | 'DAY' | 'OTHER';

/** Asks for a window of time in the VPP's zone, starting from a period or else from now. */
export function useWindowField(period?: PeriodFragment): { window?: TimeWindow; field: ReactNode } {
  const { timeZone, periodMinutes } = useVpp();
  const [first] = useState(() => period ?? presentPeriod(timeZone, periodMinutes));
  const midnight = local(first.start, timeZone).plus({ days: 1 }).startOf('day').toISO()!;
  const [extent, setExtent] = useState<Extent>('DAY');
  const [typed, setTyped] = useState({
    from: wallTime(first.start, timeZone),
    to: wallTime(midnight, timeZone),
  });

  const window =
    extent === 'OTHER'
      ? windowBetween(typed.from, typed.to, timeZone)
      : { from: first.start, to: extent === 'DAY' ? midnight : first.end };
  const options = {
    PERIOD: clockSpan(first, timeZone),
    DAY: `${clock(first.start, timeZone)} to midnight`,
    OTHER: 'Other times',
  };
  const timeField = (label: string, end: keyof TimeWindow): ReactNode => (
    <Field label={`${label} (${timeZone})`}>
      <input
        type="datetime-local"
        value={typed[end]}
        onChange={({ target }) => setTyped({ ...typed, [end]: target.value })}
      />
    </Field>
  );

  const field = (
    <div className="field">
      <span>When</span>
      <Choice label="When" options={options} value={extent} onChange={setExtent} />
      {extent === 'OTHER' && (
        <div className="field-grid">
          {timeField('From', 'from')}
          {timeField('Until', 'to')}
        </div>
      )}
      {'fault' in window ? (
        <small className="bad" role="alert">
          {window.fault}
        </small>
      ) : (
        <small>
          {dateAndClock(window.from, timeZone)} until {dateAndClock(window.to, timeZone)}
        </small>
      )}
    </div>
  );
  return { window: 'fault' in window ? undefined : window, field };
}

function presentPeriod(zone: string, periodMinutes: number): { start: string; end: string } {
  const now = local(Date.now(), zone).startOf('minute');
  const start = now.minus({ minutes: now.minute % periodMinutes });
  return { start: start.toISO()!, end: start.plus({ minutes: periodMinutes }).toISO()! };
}
