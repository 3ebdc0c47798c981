import { z } from 'zod';
import type { Day, DerDay, Override } from '../../dispatch/case.js';
import type { Der, DerKind } from '../../dispatch/der.js';
import { valueInPeriod } from '../../dispatch/periodInputs.js';
import { type Calendar, isLocalDate, periodsOfDay } from '../../dispatch/periods.js';
import { groupBy } from '../groupBy.js';
import { suggestion } from '../suggestion.js';
import { checkFields, checkValue } from './checkFields.js';
import { amount, name, named, nonNegative } from './fields.js';
import { type Draft, type Place, quote } from './place.js';

/** What a day is checked against. A part that is left out is not checked. */
export interface DayContext {
  calendar?: Calendar;
  ders?: readonly Draft<Der>[];
  busNames?: ReadonlySet<string>;
}

/** A union would report that neither choice fits, where we want to name the period at fault. */
function numberOr<Item>(single: z.ZodNumber, item: z.ZodType<Item>): z.ZodType<number | Item[]> {
  const each = z.array(item);
  return z.custom<number | Item[]>().superRefine((value, context) => {
    const { error } = (Array.isArray(value) ? each : single).safeParse(value, { reportInput: true });
    for (const issue of error?.issues ?? []) context.addIssue({ ...issue });
  });
}

const MOST_SUGGESTED = 50;

const series = numberOr(amount, amount);
const override = numberOr(amount, amount.nullable()).optional();
const nonNegativeOverride = numberOr(nonNegative, nonNegative.nullable()).optional();

const daySchema = z.strictObject({
  date: z
    .string()
    .refine(
      (date) => isLocalDate(date) && /^(19[7-9]|2)/.test(date),
      'must be a date from 1970 to 2999, as YYYY-MM-DD',
    ),
  profiles: named.optional(),
  ders: named.optional(),
  buses: named.optional(),
  declaredMinKw: override,
  declaredMaxKw: override,
});
const busDaySchema = z.strictObject({ loadKw: override, loadKvar: override });
const derDaySchema = z.strictObject({
  availableKw: nonNegativeOverride,
  availableChargeKw: nonNegativeOverride,
  costPerKwh: override,
  plannedKw: override,
  energyKwh: z.array(amount.nullable()).optional(),
  running: z.array(z.boolean().nullable()).optional(),
}) satisfies z.ZodType<DerDay>;
const storageDaySchema = derDaySchema.extend({ costPerKwh: nonNegativeOverride });

const KINDS_BY_SERIES: Partial<Record<string, DerKind[]>> = {
  availableChargeKw: ['STORAGE'],
  plannedKw: ['GAS_TURBINE', 'STORAGE'],
  energyKwh: ['STORAGE'],
  running: ['GAS_TURBINE'],
};

export function seriesAppliesTo(field: string, kind: DerKind): boolean {
  return KINDS_BY_SERIES[field]?.includes(kind) ?? true;
}

export function checkDay(value: unknown, place: Place, { calendar, ders, busNames }: DayContext): Draft<Day> {
  const day = checkFields(daySchema, value, place);
  const periodCount = calendar && day.date ? periodsOfDay(calendar, day.date).length : undefined;
  if (periodCount === 0) place.report('INVALID_VALUE', ['date'], 'is a date that the time zone skipped.');
  const checkLengths = (given: unknown, where: Place): void => {
    for (const [field, values] of Object.entries(given ?? {})) {
      if (periodCount && Array.isArray(values) && values.length !== periodCount) {
        where.report(
          'SERIES_LENGTH',
          [field],
          `has ${values.length} values, but the day has ${periodCount} periods.`,
        );
      }
    }
  };

  checkLengths({ declaredMinKw: day.declaredMinKw, declaredMaxKw: day.declaredMaxKw }, place);
  checkDeclaredRange(day.declaredMinKw, day.declaredMaxKw, periodCount ?? 1, place);

  const profilesPlace = place.within(`${place.label}, profiles`, 'profiles');
  for (const [profile, values] of Object.entries(day.profiles ?? {})) {
    if (checkValue(name, profile, profilesPlace, [])) checkValue(series, values, profilesPlace, [profile]);
  }
  checkLengths(day.profiles, profilesPlace);
  if (day.date) checkProfilesExist(ders ?? [], Object.keys(day.profiles ?? {}), place);

  const kinds = kindsByName(ders);
  for (const [derName, given] of Object.entries(day.ders ?? {})) {
    const derPlace = place.within(`${place.label}, DER ${quote(derName)}`, 'ders', derName);
    if (ders && !kinds.has(derName)) derPlace.report('UNKNOWN_DER', [], 'is not a DER of the VPP.');
    checkDerDay(given, kinds.get(derName), derPlace);
    checkLengths(given, derPlace);
  }
  for (const [busName, given] of Object.entries(day.buses ?? {})) {
    const busPlace = place.within(`${place.label}, bus ${quote(busName)}`, 'buses', busName);
    if (busNames && !busNames.has(busName))
      busPlace.report('UNKNOWN_BUS', [], 'is not a bus of the network.');
    checkBusDay(given, busPlace);
    checkLengths(given, busPlace);
  }
  return day as Draft<Day>;
}

const kindsOfFleet = new WeakMap<object, Map<string | undefined, DerKind | undefined>>();

/** Made once for a fleet, and not for each of its days. */
function kindsByName(ders: DayContext['ders'] = []): Map<string | undefined, DerKind | undefined> {
  if (!kindsOfFleet.has(ders)) kindsOfFleet.set(ders, new Map(ders.map((der) => [der.name, der.kind])));
  return kindsOfFleet.get(ders)!;
}

export function checkBusDay(given: unknown, place: Place): void {
  checkFields(busDaySchema, given, place);
}

export function checkDerDay(given: unknown, kind: DerKind | undefined, place: Place): void {
  const sound = checkFields(kind === 'STORAGE' ? storageDaySchema : derDaySchema, given, place);
  for (const field of Object.keys(sound)) {
    if (kind && !seriesAppliesTo(field, kind)) {
      place.report('UNKNOWN_FIELD', [field], `does not apply to a ${kind}.`);
    }
  }
}

function checkDeclaredRange(
  min: Override | undefined,
  max: Override | undefined,
  periodCount: number,
  place: Place,
): void {
  for (let index = 0; index < periodCount; index++) {
    const [minKw = -Infinity, maxKw = Infinity] = [valueInPeriod(min, index), valueInPeriod(max, index)];
    if (minKw <= maxKw) continue;
    return place.report(
      'MIN_ABOVE_MAX',
      ['declaredMinKw'],
      `(${minKw}) is above declaredMaxKw (${maxKw}) in period ${index}.`,
    );
  }
}

/** One issue for each missing profile, however many DERs name it. */
function checkProfilesExist(ders: readonly Draft<Der>[], profiles: string[], place: Place): void {
  const known = new Set(profiles);
  const lacking = ders.filter((der) => der.profile !== undefined && !known.has(der.profile));
  for (const [profile = '', [first, ...others]] of groupBy(lacking, (der) => der.profile)) {
    const users = `DER ${quote(first.name)}${others.length ? ` and ${others.length} more` : ''}`;
    const hint = suggestion(profile, profiles.slice(0, MOST_SUGGESTED));
    place.report(
      'UNKNOWN_PROFILE',
      ['profiles'],
      `has no ${quote(profile)}, the profile of ${users}.${hint}`,
    );
  }
}
