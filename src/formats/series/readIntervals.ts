import { HOUR_MS, MINUTE_MS } from '../../dispatch/durations.js';
import { quote } from '../case/place.js';
import { isBlank, readNumber } from '../table/readNumber.js';
import type { Row } from '../table/table.js';
import { type Dimension, OUR_UNITS, parseUnit, type Unit } from '../table/units.js';
import { theOption } from '../theOption.js';
import type { SeriesColumn } from './listColumns.js';
import type { SeriesFile } from './openSeriesFile.js';
import { placeInTime, type Slot } from './placeInTime.js';

const MOST_INTERPOLATED_STEPS = 100;

/** A mean value over a stretch of time. */
export interface Interval {
  startMs: number;
  endMs: number;
  value: number;
  /** Left out where the value is interpolated. */
  row?: Row;
}

/** The unit that a series states, in its header or beside its first value. */
export function statedUnitOf(column: SeriesColumn): Unit | undefined {
  const row = column.rows.find(({ cells }) => !isBlank(cells[column.index]));
  return (row && unitInRow(row, column)) ?? column.unit;
}

function unitInRow({ cells }: Row, { index, unitIndex }: SeriesColumn): Unit | undefined {
  const typed = readNumber(cells[index]).unit;
  if (typed && typed.dimension !== 'money') return typed;
  return unitIndex === undefined ? undefined : parseUnit(String(cells[unitIndex] ?? ''));
}

/** An energy for each interval is given as its mean power. */
export function dimensionOf({ dimension }: Unit): Dimension {
  return dimension === 'energy' ? 'power' : dimension;
}

/** A series in our unit for the dimension of `unit`, or as it is written where there is none. */
export function readIntervals(file: SeriesFile, column: SeriesColumn, unit: Unit | undefined): Interval[] {
  const { table, window } = file;
  const issueCount = table.place.issues.length;
  const slots = placeInTime(column.rows, column.index, file).filter(
    ({ startMs, endMs }) => endMs > window.startMs && startMs < window.endMs,
  );
  // A time that could not be read leaves a hole that needs no second message.
  const timesAreWhole =
    table.place.issues.length === issueCount && file.wallTimes.byRow.size === table.rows.length;
  const filled = slots.filter(({ row }) => !isBlank(row.cells[column.index]));
  const intervals = filled.map(({ row, startMs, endMs }) => ({
    row,
    startMs: Math.max(startMs, window.startMs),
    endMs: Math.min(endMs, window.endMs),
    value: valueIn(file, row, column, unit, endMs - startMs),
  }));

  const holes = holesIn(slots, column.index, timesAreWhole);
  if (filled.length === 0 && timesAreWhole)
    table.report(
      undefined,
      column.index,
      'MISSING_VALUE',
      `has no values ${slots.length > 0 ? 'at all' : 'on the chosen dates'}.`,
    );
  else if (file.gaps === 'REFUSE') {
    for (const { row, fault } of holes)
      table.report(row, column.index, 'MISSING_VALUE', `${fault} Fill it in, or set ${theOption('gaps')}.`);
  } else if (holes.length > 0) {
    const treatment = file.gaps === 'SKIP' ? 'left out' : 'interpolated, or left out at the ends';
    table.warnings.push(
      `Values of ${quote(column.name)} are missing, first at row ${holes[0].row.number}, and are ${treatment}.`,
    );
  }
  return file.gaps === 'INTERPOLATE' ? interpolated(intervals) : intervals;
}

function valueIn(
  { table }: SeriesFile,
  row: Row,
  column: SeriesColumn,
  seriesUnit: Unit | undefined,
  lengthMs: number,
): number {
  const value = table.numberAt(row, column.index)?.value ?? NaN;
  const unit = unitInRow(row, column) ?? column.unit ?? seriesUnit;
  const written = column.unitIndex === undefined ? '' : (row.cells[column.unitIndex] ?? '');
  if (written !== '' && !isBlank(written) && !parseUnit(String(written)))
    table.report(row, column.unitIndex, 'INVALID_VALUE', `has the unknown unit ${quote(written)}.`);
  if (!unit) return value;
  if (!seriesUnit || dimensionOf(unit) !== dimensionOf(seriesUnit)) {
    table.report(
      row,
      column.index,
      'INVALID_VALUE',
      `is in ${OUR_UNITS[unit.dimension]}, unlike the series' first value.`,
    );
  }
  return value * unit.factor * (unit.dimension === 'energy' ? HOUR_MS / lengthMs : 1);
}

/** Each run of blank cells, and each place where rows are missing. */
function holesIn(slots: Slot[], column: number, timesAreWhole: boolean): { row: Row; fault: string }[] {
  const isBlankAt = (i: number): boolean => i in slots && isBlank(slots[i].row.cells[column]);
  return slots.flatMap(({ row, startMs }, i) => {
    const missingMs = startMs - (slots[i - 1]?.endMs ?? startMs);
    if (missingMs > 0 && timesAreWhole)
      return {
        row,
        fault: `has a hole before it: the ${missingMs / MINUTE_MS} minutes after row ${slots[i - 1].row.number} are missing.`,
      };
    if (!isBlankAt(i) || isBlankAt(i - 1)) return [];
    let last = i;
    while (isBlankAt(last + 1)) last++;
    return {
      row,
      fault: last > i ? `has no value, and none up to row ${slots[last].row.number}.` : 'has no value.',
    };
  });
}

/** Bridges each hole with a straight line between the middles of its neighbours. */
function interpolated(intervals: Interval[]): Interval[] {
  return intervals.flatMap((after, i) => {
    const before = intervals[i - 1];
    if (!before || before.endMs >= after.startMs || before.endMs <= before.startMs) return after;
    const holeMs = after.startMs - before.endMs;
    const steps = Math.min(MOST_INTERPOLATED_STEPS, Math.ceil(holeMs / (before.endMs - before.startMs)));
    const middleOf = ({ startMs, endMs }: Omit<Interval, 'value'>): number => (startMs + endMs) / 2;
    const slope = (after.value - before.value) / (middleOf(after) - middleOf(before));
    const bridge = Array.from({ length: steps }, (_, step) => {
      const [startMs, endMs] = [step, step + 1].map(
        (edge) => before.endMs + Math.round((holeMs * edge) / steps),
      );
      return {
        startMs,
        endMs,
        value: before.value + slope * (middleOf({ startMs, endMs }) - middleOf(before)),
      };
    });
    return [...bridge, after];
  });
}
