import { DateTime, Info } from 'luxon';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '../../dispatch/durations.js';
import type { Cell } from '../table/sheet.js';
import type { DateOrder } from './seriesOptions.js';

/** A time as it is written. Its date or its clock may be missing, or stand in another column. */
export interface Stamp {
  /** Its midnight as if in UTC, in each order in which it is a real date. */
  dateMs?: Partial<Record<DateOrder, number>>;
  clockMs?: number;
  offsetMs?: number;
}

const LONGEST_STAMP = 100;
/** A spreadsheet counts days from 1899-12-30. We take those from 1990 to 2100 as dates. */
const SERIAL_DAYS = { unixEpoch: 25_569, first: 32_874, last: 73_051 };

const MONTHS = new Map(
  ['en', 'de', 'fr', 'es'].flatMap((locale) =>
    (['long', 'short'] as const).flatMap((length) =>
      Info.months(length, { locale }).map((name, i): [string, number] => [
        name.toLowerCase().replace('.', ''),
        i + 1,
      ]),
    ),
  ),
);
const ZONE_HOURS = new Map(Object.entries({ z: 0, utc: 0, gmt: 0, cet: 1, mez: 1, cest: 2, mesz: 2 }));

const DATES = [
  /^(?<year>\d{4})[-/.年] ?(?<month>\d\d?)[-/.月] ?(?<day>\d\d?)(?!\d)日?/,
  /^(?<year>(?:19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?=$|[t :_]|\d{4}(?:\d\d)?$)/,
  /^(?<day>\d\d?)\. ?(?<month>\d\d?)\. ?(?<year>\d{4}|\d\d)(?!\d)/,
  /^(?<first>\d\d?)[-/](?<second>\d\d?)[-/](?<year>\d{4}|\d\d)(?!\d)/,
  /^(?<day>\d\d?)(?:\.|st|nd|rd|th)?[- /]?(?<month>\p{L}{3,10})\.?,?[- /]?(?<year>\d{4}|\d\d)(?!\d)/u,
  /^(?<month>\p{L}{3,10})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})/u,
];
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const CLOCK =
  /^(?<hour>\d\d?)(?::(?<minute>\d\d)(?::(?<second>\d\d(?:[.,]\d+)?))?| ?(?=[ap]m))(?: ?(?<half>[ap])m| uhr)?/;
const COMPACT_CLOCK = /^(?<hour>\d\d)[.h]?(?<minute>\d\d)(?<second>\d\d)?/;
const OFFSET =
  /^ ?\(?(?<zone>[a-z]+)? ?(?:(?<sign>[-+])(?<hours>\d\d?)(?::?(?<minutes>\d\d))?)?\)?(?:\[[\w/]+\])?$/;
const RANGE_MARK = / - | ?[–—~] ?| to | bis |(?<=:\d\dz?)\/(?=\d)|(?<=^\d\d?:\d\d)-(?=\d\d?:\d\d$)/;

/** A time, or the two ends of a range. Empty where the cell is neither. */
export function parseStamps(cell: Cell, mayBeNumber: boolean): Stamp[] {
  if (String(cell).length > LONGEST_STAMP) return [];
  const text = String(cell).normalize('NFKC').toLowerCase().replace(/\s+/g, ' ');
  if (/^[\d.,]+$/.test(text) && !/\..*\./.test(text)) {
    const stamp = mayBeNumber && (stampOfNumber(Number(text.replace(',', '.'))) ?? parseStamp(text));
    return stamp ? [stamp] : [];
  }
  const stamps = text.split(RANGE_MARK).map(parseStamp);
  return stamps.length <= 2 && stamps.every((stamp) => stamp !== undefined) ? stamps : [];
}

function parseStamp(text: string): Stamp | undefined {
  const bare = text.replace(WEEKDAY, '');
  const date = DATES.reduce<RegExpExecArray | null>((found, pattern) => found ?? pattern.exec(bare), null);
  const afterDate = bare.slice(date?.[0].length).replace(/^(t|,? |[:_])/, '');
  const dateMs = date?.groups && midnightsOf(date.groups);
  if (date && !afterDate) return { dateMs };

  const clock = CLOCK.exec(afterDate) ?? (date && COMPACT_CLOCK.exec(afterDate));
  const offset = clock && OFFSET.exec(afterDate.slice(clock[0].length))?.groups;
  if (!clock?.groups || !offset || (offset.zone && !ZONE_HOURS.has(offset.zone))) return undefined;
  const { hour, minute = '0', second = '0', half } = clock.groups;
  const hours = half ? (Number(hour) % 12) + (half === 'p' ? 12 : 0) : Number(hour);
  const clockMs =
    hours * HOUR_MS + Number(minute) * MINUTE_MS + Math.round(Number(second.replace(',', '.'))) * 1000;
  if (clockMs > DAY_MS || Number(minute) > 59 || parseInt(second) > 59 || (half && Number(hour) > 12))
    return undefined;
  return { dateMs, clockMs, offsetMs: offsetMsOf(offset) };
}

function offsetMsOf({ zone, sign, hours, minutes = '0' }: Record<string, string>): number | undefined {
  if (sign) return Number(`${sign}1`) * (Number(hours) * HOUR_MS + Number(minutes) * MINUTE_MS);
  return zone ? (ZONE_HOURS.get(zone) ?? 0) * HOUR_MS : undefined;
}

function midnightsOf({ year, month, day, first, second }: Record<string, string>): Stamp['dateMs'] {
  const midnight = (month: string, day: string): number | undefined => {
    const date = DateTime.utc(
      Number(year) + (year.length === 2 ? 2000 : 0),
      MONTHS.get(month) ?? (Number(month) || 0),
      Number(day),
    );
    return date.isValid && date.year >= 1970 && date.year < 3000 ? date.toMillis() : undefined;
  };
  if (first) return { DAY_FIRST: midnight(second, first), MONTH_FIRST: midnight(first, second) };
  const ms = midnight(month, day);
  return { DAY_FIRST: ms, MONTH_FIRST: ms };
}

/** A spreadsheet's serial day, or seconds or milliseconds since 1970. */
function stampOfNumber(number: number): Stamp | undefined {
  const stampAt = (ms: number, offsetMs?: number): Stamp => {
    const clockMs = ms % DAY_MS;
    return { dateMs: { DAY_FIRST: ms - clockMs, MONTH_FIRST: ms - clockMs }, clockMs, offsetMs };
  };
  const isDay = (days: number): boolean => days >= SERIAL_DAYS.first && days < SERIAL_DAYS.last;
  // Serials are often saved with five or six decimals, which is a minute's precision but not a second's.
  if (isDay(number))
    return stampAt(Math.round(((number - SERIAL_DAYS.unixEpoch) * DAY_MS) / MINUTE_MS) * MINUTE_MS);
  const ms = [1000 * number, number].find((ms) => isDay(ms / DAY_MS + SERIAL_DAYS.unixEpoch));
  return ms === undefined ? undefined : stampAt(Math.round(ms), 0);
}
