import { FixedOffsetZone, IANAZone, type Zone } from 'luxon';
import { DAY_MS, MINUTE_MS } from '../../dispatch/durations.js';
import { checkTimeZone } from '../case/parseCase.js';
import { quote } from '../case/place.js';
import type { Table } from '../table/table.js';

/** Turns a zone's wall-clock times into instants. */
export class LocalClock {
  private readonly offsetsByDay = new Map<number, number[]>();

  constructor(readonly zone: Zone) {}

  /** Earliest first: none in the hour that spring skips, and two in the hour that autumn repeats. */
  instantsOf(wallMs: number): number[] {
    const offsets = this.offsetsAround(wallMs);
    const possible =
      offsets.length === 1
        ? offsets
        : offsets.filter((offsetMs) => this.offsetAt(wallMs - offsetMs) === offsetMs);
    return possible.map((offsetMs) => wallMs - offsetMs).sort((a, b) => a - b);
  }

  changesNear(wallMs: number): boolean {
    return this.offsetsAround(wallMs).length > 1;
  }

  /** Looking up an offset is slow, and on most days one serves for every row. */
  private offsetsAround(wallMs: number): number[] {
    const day = Math.floor(wallMs / DAY_MS);
    const offsets = this.offsetsByDay.get(day) ?? [
      ...new Set([day - 1, day + 2].map((edge) => this.offsetAt(edge * DAY_MS))),
    ];
    this.offsetsByDay.set(day, offsets);
    return offsets;
  }

  private offsetAt(ms: number): number {
    return this.zone.offset(ms) * MINUTE_MS;
  }
}

/** The clock of times that have no offset. A header that names its zone knows better than an option. */
export function localClockOf(
  table: Table,
  column: number,
  timeZone: string | undefined,
): LocalClock | undefined {
  const given =
    timeZone === undefined || !checkTimeZone(timeZone, table.place.within('The options'))
      ? undefined
      : IANAZone.create(timeZone);
  const named = zoneNamedIn(table.headers[column]);
  if (
    named &&
    given &&
    [0, 6].some((month) => named.offset(Date.UTC(2025, month)) !== given.offset(Date.UTC(2025, month)))
  ) {
    table.warnings.push(
      `Times are read in ${named.name}, as the header ${quote(table.headers[column])} says, and not in ${given.name}.`,
    );
  }
  const zone = named ?? given;
  return zone && new LocalClock(zone);
}

function zoneNamedIn(header: string): Zone | undefined {
  const utc =
    /(?<![a-z])(?:utc|gmt)(?![a-z]|\/bst)([-+]\d\d?(?::\d\d)?)?/i.exec(header) ??
    /(?<=[a-z])(?:UTC|Utc)$/.exec(header);
  if (utc) return FixedOffsetZone.parseSpecifier(`UTC${utc[1] ?? ''}`);
  const name = /\b[A-Z][a-z]+\/[A-Z]\w+/.exec(header)?.[0];
  if (name && IANAZone.isValidZone(name)) return IANAZone.create(name);
  return /(?<![a-z])(ces?t|mes?z)(?![a-z])/i.test(header) ? IANAZone.create('CET') : undefined;
}
