import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../dispatch/durations.js';
import { quote } from '../case/place.js';
import { mostCommon } from '../mostCommon.js';
import { isBlank } from '../table/readNumber.js';
import type { Row, Table } from '../table/table.js';
import { theOption } from '../theOption.js';
import type { LocalClock } from './localClock.js';
import type { RowTimes, WallTimes } from './readWallTimes.js';
import type { TimeLabel } from './seriesOptions.js';

/** The stretch of time that a row stands for. */
export interface Slot {
  row: Row;
  startMs: number;
  endMs: number;
}

export interface Timing {
  table: Table;
  wallTimes: WallTimes;
  clock?: LocalClock;
  timeLabel?: TimeLabel;
}

interface Instant extends RowTimes {
  row: Row;
  ms: number;
}

const LONE_ROW_MS = 15 * MINUTE_MS;

/** A wide table's columns have the same rows, and the same slots unless a row is dropped for being blank. */
const sharedSlots = new WeakMap<Row[], Slot[]>();

/** The intervals of one series' rows, in order. They never overlap, but there may be holes between them. */
export function placeInTime(rows: Row[], valueColumn: number, timing: Timing): Slot[] {
  const slots = sharedSlots.get(rows) ?? slotsOf(rows, valueColumn, timing);
  if (slots.length === rows.length) sharedSlots.set(rows, slots);
  return slots;
}

function slotsOf(rows: Row[], valueColumn: number, timing: Timing): Slot[] {
  const { table, wallTimes, clock } = timing;
  const areEnds = (timing.timeLabel ?? (wallTimes.areEnds ? 'END' : 'START')) === 'END';
  const instants = withoutRepeats(
    instantsOf(rows, valueColumn, areEnds, timing).sort((a, b) => a.ms - b.ms),
    timing,
  );
  const gapsMs = instants.slice(1).map(({ ms }, i) => ms - instants[i].ms);
  const usualMs = mostCommon(gapsMs.toSorted((a, b) => a - b)) ?? LONE_ROW_MS;
  const isDaily = Math.abs(usualMs - DAY_MS) <= HOUR_MS;
  const stepMs = isDaily ? DAY_MS : usualMs;
  if (instants.length === 1 && !instants[0].end)
    table.warnings.push('A single row does not show its length, and is taken as 15 minutes.');
  if (!areEnds && !timing.timeLabel && looksLikeEnds(instants, stepMs)) {
    table.warnings.push(
      `The times run from just after midnight up to midnight. If they are the ends of their intervals, set ${theOption('timeLabel')}.`,
    );
  }

  const slots = instants.map(({ row, ms, time, end }, i) => {
    const isEnd = areEnds && !end;
    const dayAwayMs =
      isDaily && time.offsetMs === undefined
        ? clock?.instantsOf(time.wallMs + (isEnd ? -DAY_MS : DAY_MS)).at(0)
        : undefined;
    const gapMs = dayAwayMs === undefined ? (gapsMs[isEnd ? i - 1 : i] ?? stepMs) : Math.abs(dayAwayMs - ms);
    const statedMs = end && end.wallMs - (end.offsetMs ?? 0) - (time.wallMs - (time.offsetMs ?? 0));
    // Around a clock change, publishers' ends cannot be trusted and a day is not 24 hours long.
    const isNearChange = time.offsetMs === undefined && clock?.changesNear(time.wallMs);
    const runsToNext = isNearChange
      ? gapMs === stepMs || (stepMs >= DAY_MS && Math.abs(gapMs - stepMs) <= 2 * HOUR_MS)
      : statedMs !== undefined && gapMs > statedMs && gapMs - statedMs <= MINUTE_MS;
    const lengthMs = runsToNext ? gapMs : (statedMs ?? stepMs);
    return isEnd ? { row, startMs: ms - lengthMs, endMs: ms } : { row, startMs: ms, endMs: ms + lengthMs };
  });
  slots.forEach(({ row, startMs, endMs }, i) => {
    if (endMs <= startMs)
      table.report(
        row,
        wallTimes.column,
        'INVALID_VALUE',
        'has an interval that does not end after it starts.',
      );
    else if (startMs < slots[i - 1]?.endMs) {
      table.report(
        row,
        wallTimes.column,
        'INVALID_VALUE',
        `has a time within the ${(slots[i - 1].endMs - slots[i - 1].startMs) / MINUTE_MS} minutes of row ${slots[i - 1].row.number}.`,
      );
    }
  });
  return slots;
}

function instantsOf(
  rows: Row[],
  valueColumn: number,
  areEnds: boolean,
  { table, wallTimes, clock }: Timing,
): Instant[] {
  const timed = rows.flatMap((row) =>
    [wallTimes.byRow.get(row)].flatMap((times) => (times ? { row, ...times } : [])),
  );
  if (timed.length > 1 && timed[0].time.wallMs - timed[timed.length - 1].time.wallMs >= HOUR_MS)
    timed.reverse();
  const seen = new Set<number>();

  return timed.flatMap((item) => {
    const { row, time } = item;
    if (time.offsetMs !== undefined) return { ...item, ms: time.wallMs - time.offsetMs };
    const written = quote(row.cells[wallTimes.column]);
    if (!clock)
      return (
        table.reportOnce(
          row,
          wallTimes.column,
          'AMBIGUOUS',
          'timeZone',
          `has ${written}, a time with no offset.`,
        ) ?? []
      );

    const [first, second = first] = clock.instantsOf(time.wallMs);
    const isRepeat = seen.has(time.wallMs);
    seen.add(time.wallMs);
    if (first !== undefined) return { ...item, ms: isRepeat ? second : first };
    if (isBlank(row.cells[valueColumn])) return [];
    // The last interval before the clocks go forward may be said to end at the time that they skip.
    const [justBefore] = areEnds ? clock.instantsOf(time.wallMs - 1) : [];
    if (justBefore !== undefined) return { ...item, ms: justBefore + 1 };
    const fault = `has ${written}, which the clocks skip in ${clock.zone.name}. Is the file in another zone, or in one without summer time?`;
    return table.reportOnce(row, wallTimes.column, 'INVALID_VALUE', 'timeZone', fault) ?? [];
  });
}

function withoutRepeats(instants: Instant[], { table, wallTimes: { column } }: Timing): Instant[] {
  return instants.filter(({ row, ms }, i) => {
    if (ms !== instants[i - 1]?.ms) return true;
    const fault = `has ${quote(row.cells[column])}, the same time as row ${instants[i - 1].row.number}. If the clocks went back then, check ${theOption('timeZone')}.`;
    return table.report(row, column, 'INVALID_VALUE', fault);
  });
}

function looksLikeEnds(instants: Instant[], stepMs: number): boolean {
  const [first, last] = [instants[0], instants[instants.length - 1]];
  return (
    instants.length > 1 &&
    !first.end &&
    first.time.wallMs % DAY_MS === stepMs &&
    last.time.wallMs % DAY_MS === 0
  );
}
