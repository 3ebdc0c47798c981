import type { DerKind } from '../../dispatch/der.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { Context } from '../context.js';
import { spendOnDers } from './spendOnDers.js';

export interface DerFilter {
  derIds?: readonly string[] | null;
  kinds?: readonly DerKind[] | null;
  buses?: readonly string[] | null;
  nameContains?: string | null;
}

/** The places in `ders` of those that pass every test that is given. */
export function selectDers(context: Context, ders: StoredDer[], filter?: DerFilter | null): number[] {
  const all = ders.map((_, index) => index);
  const { derIds, kinds, buses, nameContains } = filter ?? {};
  spendOnDers(
    context,
    [ders, derIds, kinds, buses].reduce((sum, list) => sum + (list?.length ?? 0), 0),
  );
  if (!filter) return all;

  const [hasId, hasKind, hasBus] = [derIds, kinds, buses].map(isAmong);
  const text = nameContains?.toLowerCase();
  return all.filter((index) => {
    const { id, kind, bus, name } = ders[index];
    return hasId(id) && hasKind(kind) && hasBus(bus) && (!text || name.toLowerCase().includes(text));
  });
}

function isAmong(wanted: readonly string[] | null | undefined): (value?: string) => boolean {
  const values = new Set<string | undefined>(wanted);
  return (value) => !wanted || values.has(value);
}
