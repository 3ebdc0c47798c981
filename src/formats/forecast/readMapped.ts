import { LARGEST } from '../case/fields.js';
import { type Place, quote } from '../case/place.js';
import type { SeriesFile } from '../series/openSeriesFile.js';
import { dimensionOf, type Interval, readIntervals, statedUnitOf } from '../series/readIntervals.js';
import { type Dimension, OUR_UNITS } from '../table/units.js';
import { theOption } from '../theOption.js';
import { FIELD_DIMENSIONS } from './columnMapping.js';
import type { MappedColumn } from './matchColumns.js';
import { resolveTarget, type Target } from './resolveTarget.js';
import type { Subjects } from './subjects.js';

/** A profile above this is more likely a power or a percentage than a factor. */
const LARGEST_LIKELY_FACTOR = 5;

/** A column's values in the unit of the input that it fills. Faults are reported, and then there are none. */
export function readMapped(
  file: SeriesFile,
  mapping: MappedColumn,
  subjects: Subjects,
): { target: Target; intervals: Interval[] } | void {
  const { table, defaultUnits } = file;
  const { column, field, scale = 1, normalize } = mapping;
  const place = table.place.within(`${table.place.label}, series ${quote(column.name)}`, column.name);
  const suited = defaultUnits.find((unit) => field && dimensionOf(unit) === FIELD_DIMENSIONS[field]);
  const unit = statedUnitOf(column) ?? suited ?? defaultUnits.at(0);
  const given = unit && dimensionOf(unit);
  const target = resolveTarget(mapping, given, subjects, place);
  if (!target) return;

  const written = readIntervals(file, column, unit);
  const peak = written.reduce((most, { value }) => Math.max(most, Math.abs(value) || 0), 0);
  const needsNoUnit =
    normalize || mapping.scale !== undefined || (target.kind === 'profile' && peak <= LARGEST_LIKELY_FACTOR);
  if (!given && !needsNoUnit) {
    return place.report(
      'AMBIGUOUS',
      [],
      `has no unit, such as ${OUR_UNITS[target.dimension]}, in its header. Set ${theOption('unit')}.`,
    );
  }
  const factor =
    scale *
    (normalize ? normalizing(peak, target, place) : converting(given ?? target.dimension, target, place));
  const intervals = written.map((interval) => ({ ...interval, value: interval.value * factor }));

  for (const { row, value } of intervals) {
    if (row && Math.abs(value) > LARGEST)
      table.report(row, column.index, 'INVALID_VALUE', `comes to ${value}, which is too large.`);
    if (row && value < 0 && !target.mayBeNegative)
      table.report(
        row,
        column.index,
        'INVALID_VALUE',
        `is negative, which the ${target.field} of ${quote(target.name)} must not be.`,
      );
  }
  const warn = (doubt: string): unknown => table.warnings.push(`The series ${quote(column.name)} ${doubt}`);
  const highest = Number((peak * factor).toPrecision(6));
  if (unit?.currency) table.currencies.add(unit.currency);
  if (target.field === 'availableKw' && highest > target.nominal)
    warn(`reaches ${highest} kW, but ${quote(target.name)} is held to its ${target.nominal} kW.`);
  if (target.kind === 'profile' && highest > LARGEST_LIKELY_FACTOR)
    warn(`reaches ${highest} times the nominal power. To use only its shape, normalize it.`);
  return { target, intervals };
}

function normalizing(peak: number, { kind, dimension, nominal }: Target, place: Place): number {
  if (dimension === 'price') place.report('INVALID_VALUE', ['normalize'], 'does not apply to a price.');
  return (kind === 'profile' ? 1 : nominal) / (peak || 1);
}

function converting(given: Dimension, { dimension, nominal, field, name }: Target, place: Place): number {
  if (given === dimension) return 1;
  if (given === 'factor' && dimension !== 'price') return nominal;
  if (given === 'power' && dimension === 'factor' && nominal > 0) return 1 / nominal;
  place.report(
    'INVALID_VALUE',
    [],
    `is in ${OUR_UNITS[given]}, which does not suit the ${field ? `${field} of` : 'profile'} ${quote(name)}.`,
  );
  return NaN;
}
