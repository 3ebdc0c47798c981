import { Place, quote } from '../../formats/case/place.js';
import type { StoredDer, StoredFleet } from '../../store/fleets/storedFleet.js';
import type { Context } from '../context.js';
import { enforceLimit } from '../errors.js';

export interface Window {
  from: Date;
  to: Date;
}

/** Runs `check` on each of a mutation's entries, and throws all the faults that it has reported. */
export function checkEntries<Entry, Result>(
  { config }: Context,
  entries: Entry[],
  check: (entry: Entry, place: Place) => Result,
): Result[] {
  enforceLimit(entries.length, config.limits.maxEntriesPerCall, 'entries in one call', ['entries']);
  const place = new Place('The entries', ['entries']);
  const results = entries.map((entry, i) => check(entry, place.within(`Entry ${i + 1}`, i)));
  place.throwIssues();
  return results;
}

export function checkWindow({ from, to }: Window, place: Place): boolean {
  if (from >= to) place.report('INVALID_VALUE', ['to'], `must be after from (${from.toISOString()}).`);
  return from < to;
}

/** Looks up entries' DERs. It gives each with a place that names it, and reports one that is unknown. */
export function derFinder({
  ders,
}: StoredFleet): (derId: string, place: Place) => [StoredDer | undefined, Place] {
  const byId = new Map(ders.map((der) => [der.id, der]));
  return (derId, place) => {
    const der = byId.get(derId);
    if (!der) place.report('UNKNOWN_DER', ['derId'], `${quote(derId)} is not a DER of the VPP.`);
    return [der, der ? place.within(`${place.label}, DER ${quote(der.name)}`) : place];
  };
}
