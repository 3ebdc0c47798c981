import { randomUUID } from 'node:crypto';
import type { Der } from '../../dispatch/der.js';
import { checkDer } from '../../formats/case/checkDer.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import { itemLabel, Place, quote } from '../../formats/case/place.js';
import type { FieldPath } from '../../grid/inputError.js';
import type { Tx } from '../../store/database.js';
import { bareDer, type StoredDer, type StoredFleet } from '../../store/fleets/storedFleet.js';
import type { Vpp } from '../../store/generated/client.js';
import { profilesOf } from '../../store/periods/profiles.js';
import type { Context } from '../context.js';
import { enforceLimit } from '../errors.js';
import { type Patch, patched } from '../patch.js';

export interface DerEdit {
  /** Left out for a new DER. */
  stored?: StoredDer;
  patch: Patch<Der>;
}

/** The DERs as the edits would leave them. Throws all of their faults. */
export async function checkDerEdits(
  tx: Tx,
  { clock, config }: Context,
  { id: vppId }: Vpp,
  fleet: StoredFleet,
  edits: DerEdit[],
  pathOf: (index: number) => FieldPath,
): Promise<StoredDer[]> {
  const newCount = edits.filter(({ stored }) => !stored).length;
  if (newCount > 0) enforceLimit(fleet.ders.length + newCount, config.limits.maxDersPerVpp, 'DERs in a VPP');
  const openDays = await tx.operatingDay.findMany({
    where: { vppId, end: { gt: clock.now() } },
    orderBy: { date: 'asc' },
  });
  const days = openDays.map((day) => ({ date: day.date, profiles: profilesOf(day) }));
  const editedIds = new Set(edits.map(({ stored }) => stored?.id));
  const names = new Set<string | undefined>(
    fleet.ders.flatMap(({ id, name }) => (editedIds.has(id) ? [] : name)),
  );
  const busNames = busNamesOf(fleet.network);

  const all = new Place('The DERs');
  const ders = edits.map(({ stored, patch }, i) => {
    const given = patched(stored && bareDer(stored), patch);
    const place = all.within(itemLabel('DER', given), ...pathOf(i));
    const { name, profile, ...der } = checkDer(given, place, busNames);
    if (stored && der.kind && der.kind !== stored.kind) {
      place.report('INVALID_VALUE', ['kind'], `cannot change from ${stored.kind}. Delete the DER first.`);
    }
    if (name && names.has(name)) place.report('DUPLICATE_NAME', ['name'], 'is already used in the VPP.');
    names.add(name);
    const lacking =
      profile && profile !== stored?.profile && days.find((day) => !Object.hasOwn(day.profiles, profile));
    if (lacking)
      place.report(
        'UNKNOWN_PROFILE',
        ['profile'],
        `${quote(profile)} is not a profile of day ${lacking.date}.`,
      );
    return { ...der, name, profile, id: stored?.id ?? randomUUID(), vppId } as StoredDer;
  });
  all.throwIssues();
  return ders;
}
