import type { NetworkModel } from '../../dispatch/case.js';
import type { DerKind } from '../../dispatch/der.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import { checkValue } from '../../formats/case/checkFields.js';
import { checkSettings } from '../../formats/case/checkSettings.js';
import { amount, nonNegative } from '../../formats/case/fields.js';
import { Place } from '../../formats/case/place.js';
import type { StoredDer } from '../../store/fleets/storedFleet.js';
import type { LoadedRegionSet } from '../../store/strategies/loadRegionSets.js';
import type { Context } from '../context.js';
import { spendOnDers } from '../lookup/spendOnDers.js';

export interface WhatIfChanges {
  ders?: readonly DerChange[];
  networkModel?: NetworkModel | null;
  penaltyPerKwh?: number | null;
}

interface DerChange {
  derId?: string | null;
  kind?: DerKind | null;
  costPerKwh?: number | null;
  availableKw?: number | null;
  availableChargeKw?: number | null;
}

type Problem = Pick<LoadedRegionSet, 'fleet' | 'inputs'>;

/** A changed copy of a period's problem. It throws every fault of the changes at once. */
export function applyWhatIf(context: Context, { fleet, inputs }: Problem, changes: WhatIfChanges): Problem {
  const place = new Place('The what-if', ['input']);
  const changed = structuredClone(inputs);
  const indexOfId = new Map(fleet.ders.map(({ id }, index) => [id, index]));

  changes.ders?.forEach((change, position) => {
    const entry = place.within(`Entry ${position} of the what-if`, 'ders', position);
    const { derId, kind } = change;
    if ((derId == null) === (kind == null))
      return entry.report('INVALID_VALUE', ['derId'], 'or kind must be given, and not both.');
    if (derId != null && !indexOfId.has(derId))
      return entry.report('UNKNOWN_DER', ['derId'], 'is no DER of this strategy.');
    if (kind) spendOnDers(context, fleet.ders.length);
    const indices =
      derId != null
        ? [indexOfId.get(derId)!]
        : [...fleet.ders.keys()].filter((i) => fleet.ders[i].kind === kind);
    checkChange(change, kind ?? fleet.ders[indices[0]].kind, entry);
    for (const index of indices) applyChange(changed, index, fleet.ders[index], change);
  });

  const { networkModel, penaltyPerKwh } = changes;
  const settings = {
    ...fleet.settings,
    ...(networkModel && { networkModel }),
    ...(penaltyPerKwh != null && { penaltyPerKwh }),
  };
  checkSettings(settings, place, fleet.network !== undefined);
  // A solver thread keeps the fleet that it last compiled, so an unchanged one must stay the same object.
  return place.accept<Problem>({
    fleet: networkModel || penaltyPerKwh != null ? { ...fleet, settings } : fleet,
    inputs: changed,
  });
}

function checkChange(
  { costPerKwh, availableKw, availableChargeKw }: DerChange,
  kind: DerKind,
  place: Place,
): void {
  const isStorage = kind === 'STORAGE';
  if (costPerKwh != null) checkValue(isStorage ? nonNegative : amount, costPerKwh, place, ['costPerKwh']);
  if (availableKw != null) checkValue(nonNegative, availableKw, place, ['availableKw']);
  if (availableChargeKw == null) return;
  if (isStorage) checkValue(nonNegative, availableChargeKw, place, ['availableChargeKw']);
  else place.report('INVALID_VALUE', ['availableChargeKw'], 'is only for storage.');
}

function applyChange(inputs: PeriodInputs, index: number, der: StoredDer, change: DerChange): void {
  const { costPerKwh, availableKw, availableChargeKw } = change;
  if (costPerKwh != null) inputs.costPerKwh[index] = costPerKwh;
  if (availableKw != null) inputs.availableKw[index] = Math.min(der.maxKw, availableKw);
  if (availableChargeKw != null)
    inputs.availableChargeKw[index] = Math.min(der.maxChargeKw ?? der.maxKw, availableChargeKw);
}
