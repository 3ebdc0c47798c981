import { z } from 'zod';
import { COMMITMENTS, DER_KINDS, type Der, type DerKind, FIELDS_BY_KIND } from '../../dispatch/der.js';
import { checkFields, checkOrder } from './checkFields.js';
import { amount, name, nonNegative, share } from './fields.js';
import { type Draft, type Place, quote } from './place.js';

const LEAST_EFFICIENCY = 0.001;
const efficiency = z.number().min(LEAST_EFFICIENCY).max(1);

const derSchema = z.strictObject({
  name,
  kind: z.enum(DER_KINDS),
  bus: name.optional(),
  maxKw: nonNegative,
  costPerKwh: amount.optional(),
  profile: name.optional(),
  minKw: nonNegative.optional(),
  plannedKw: amount.optional(),
  commitment: z.enum(COMMITMENTS).optional(),
  noLoadCostPerHour: nonNegative.optional(),
  startCost: nonNegative.optional(),
  running: z.boolean().optional(),
  capacityKwh: nonNegative.optional(),
  energyKwh: amount.optional(),
  minEnergyKwh: nonNegative.optional(),
  maxChargeKw: nonNegative.optional(),
  chargeEfficiency: efficiency.optional(),
  dischargeEfficiency: efficiency.optional(),
  maxShare: share.optional(),
}) satisfies z.ZodType<Der>;

const KIND_FIELDS = new Set<string>(Object.values(FIELDS_BY_KIND).flat());

/** Whether a DER's field means something for a kind. */
export function belongsToKind(field: string, kind: DerKind): boolean {
  return !KIND_FIELDS.has(field) || FIELDS_BY_KIND[kind].includes(field as keyof Der);
}

/** `busNames` are those of the VPP's network. Without a network, a DER's bus is kept but not used. */
export function checkDer(value: unknown, place: Place, busNames?: ReadonlySet<string>): Draft<Der> {
  const der = checkFields(derSchema, value, place);
  const { kind } = der;
  const isLeftOut = (field: keyof Der): boolean => kind !== undefined && (value as Der)[field] === undefined;

  for (const field of Object.keys(der)) {
    if (kind && !belongsToKind(field, kind))
      place.report('UNKNOWN_FIELD', [field], `does not apply to a ${kind}.`);
  }
  checkOrder(der, 'minKw', 'maxKw', place);
  checkOrder(der, 'minEnergyKwh', 'capacityKwh', place);
  if (kind === 'STORAGE') {
    if (isLeftOut('capacityKwh')) place.report('REQUIRED', ['capacityKwh'], 'is required for a STORAGE.');
    if ((der.costPerKwh ?? 0) < 0) {
      place.report(
        'INVALID_VALUE',
        ['costPerKwh'],
        `must be at least 0 for a STORAGE, but is ${der.costPerKwh}.`,
      );
    }
  }
  if (busNames && isLeftOut('bus'))
    place.report('REQUIRED', ['bus'], 'is required where the VPP has a network.');
  if (busNames && der.bus !== undefined && !busNames.has(der.bus)) {
    place.report('UNKNOWN_BUS', ['bus'], `${quote(der.bus)} is not a bus of the network.`);
  }
  return der;
}
