import { z } from 'zod';
import { CASE_FORMAT, type Case, PERIOD_MINUTES } from '../../dispatch/case.js';
import { isTimeZone } from '../../dispatch/periods.js';
import { checkDay } from './checkDay.js';
import { checkDer } from './checkDer.js';
import { checkFields } from './checkFields.js';
import { busNamesOf, checkNetwork } from './checkNetwork.js';
import { checkSettings } from './checkSettings.js';
import { description, list, name, named } from './fields.js';
import { type Draft, itemLabel, Place, quote } from './place.js';

const caseSchema = z.strictObject({
  format: z.literal(CASE_FORMAT),
  name,
  description: description.optional(),
  timeZone: name,
  currency: name,
  periodMinutes: z.literal(PERIOD_MINUTES).default(15),
  settings: named,
  network: named.optional(),
  ders: list,
  days: list.default([]),
});

/** The case that a value describes. Throws an `InputError` with all of its faults. */
export function parseCase(value: unknown): Case {
  const place = new Place('The case');
  return place.accept<Case>(checkCase(value, place));
}

export function checkCase(value: unknown, place: Place): Draft<Case> {
  const { network: givenNetwork, ...fields } = checkFields(caseSchema, value, place);
  const { periodMinutes } = fields;
  const timeZone = fields.timeZone && checkTimeZone(fields.timeZone, place);
  const hasNetwork = (value as Draft<Case> | undefined)?.network !== undefined;

  const settings =
    fields.settings && checkSettings(fields.settings, place.within('Settings', 'settings'), hasNetwork);
  const network = givenNetwork && checkNetwork(givenNetwork, place.within('The network', 'network'));
  const busNames = busNamesOf(network);

  const ders = checkList(fields.ders, 'ders', place, (item, derPlace) => checkDer(item, derPlace, busNames));
  const context = {
    calendar: timeZone && periodMinutes ? { timeZone, periodMinutes } : undefined,
    ders,
    busNames: hasNetwork ? busNames : new Set<string>(),
  };
  const days = checkList(fields.days, 'days', place, (item, dayPlace) => checkDay(item, dayPlace, context));
  return { ...fields, settings, ...(network && { network }), ders, days };
}

export function checkTimeZone(timeZone: string, place: Place): string | undefined {
  if (isTimeZone(timeZone)) return timeZone;
  place.report(
    'UNKNOWN_TIME_ZONE',
    ['timeZone'],
    `${quote(timeZone)} is not an IANA time zone, such as "Europe/Berlin".`,
  );
}

const LISTS = { ders: { noun: 'DER', key: 'name' }, days: { noun: 'Day', key: 'date' } };

/** Checks each item under its own name, and that no two have the same. */
function checkList<Item extends Record<string, unknown>>(
  items: unknown[] | undefined,
  field: keyof typeof LISTS,
  place: Place,
  checkItem: (item: unknown, place: Place) => Item,
): Item[] | undefined {
  const { noun, key } = LISTS[field];
  const seen = new Set<unknown>();
  return items?.map((item, i) => {
    const itemPlace = place.within(itemLabel(noun, item, i, key), field, i);
    const draft = checkItem(item, itemPlace);
    if (draft[key] && seen.has(draft[key]))
      itemPlace.report('DUPLICATE_NAME', [key], 'is used more than once.');
    seen.add(draft[key]);
    return draft;
  });
}
