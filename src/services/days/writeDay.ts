import type { Override } from '../../dispatch/case.js';
import { periodsOfDay } from '../../dispatch/periods.js';
import type { ForecastField } from '../../dispatch/timeline/forecast.js';
import { Place, quote } from '../../formats/case/place.js';
import type { InputIssue } from '../../grid/inputError.js';
import { loadFleet } from '../../store/fleets/loadFleets.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import { changeVpp } from '../planning/changeVpp.js';
import { type DayView, noSuchDay, WITHOUT_PROFILES } from './findDays.js';
import { checkDayPatch, type DayPatch, storeDays } from './storeDays.js';

type SeriesInput = Partial<Record<ForecastField, (number | null)[] | null>>;

export interface DayInput {
  date: string;
  profiles?: { name: string; values?: number[] | null }[] | null;
  ders?: ({ derId: string } & SeriesInput)[] | null;
  buses?: ({ bus: string } & SeriesInput)[] | null;
}

type List = 'profiles' | 'ders' | 'buses';

/** Opens a day or changes one, from the API's lists. */
export function writeDay(
  context: Context,
  action: 'operatingDayCreate' | 'operatingDayUpdate',
  vppId: string,
  input: DayInput,
): Promise<{ operatingDay: DayView; job: JobView | null }> {
  const { date } = input;
  return changeVpp(context, 'vpp:operate', { action, vppId, details: { date } }, async (tx, vpp) => {
    const where = { vppId_date: { vppId, date } };
    const stored = (await tx.operatingDay.findUnique({ where })) ?? undefined;
    if (!stored && action === 'operatingDayUpdate') throw noSuchDay(date, ['input', 'date']);
    if (stored && action === 'operatingDayCreate') {
      throw new ServiceError('DUPLICATE_NAME', `The VPP already has the operating day ${date}.`, [
        'input',
        'date',
      ]);
    }
    const fleet = await loadFleet(tx, vpp);
    const place = new Place(`Day ${date}`, ['input']);
    const names = namesIn(input, fleet, place);
    const patch = patchOf(input, names, periodsOfDay(vpp, date).length);
    const byName = new Place(place.label);
    const change = checkDayPatch(vpp, fleet, { patch, stored }, byName);
    for (const issue of byName.issues) place.issues.push(pointIntoInput(issue, names));
    place.throwIssues();

    const job = await storeDays(tx, context, vpp, fleet, [change]);
    return { operatingDay: await tx.operatingDay.findUniqueOrThrow({ where, omit: WITHOUT_PROFILES }), job };
  });
}

/** The name that each item of each list goes by in a case file. */
type Names = Record<List, (string | undefined)[]>;

function namesIn({ profiles, ders, buses }: DayInput, fleet: StoredFleet, place: Place): Names {
  const nameById = new Map(fleet.ders.map(({ id, name }) => [id, name]));
  const names = {
    profiles: profiles?.map(({ name }) => name) ?? [],
    ders: ders?.map(({ derId }) => nameById.get(derId)) ?? [],
    buses: buses?.map(({ bus }) => bus) ?? [],
  };
  for (const [list, inList] of Object.entries(names)) {
    const seen = new Set<string>();
    inList.forEach((name, i) => {
      if (name === undefined) {
        return place.report(
          'UNKNOWN_DER',
          [list, i, 'derId'],
          `${quote(ders?.[i].derId)} is not a DER of the VPP.`,
        );
      }
      if (seen.has(name)) place.report('DUPLICATE_NAME', [list, i], `gives ${quote(name)} a second time.`);
      seen.add(name);
    });
  }
  return names;
}

function patchOf(input: DayInput, names: Names, periodCount: number): DayPatch {
  const overrideOf = (values: (number | null)[] | null): Override =>
    values && values.length !== 1 ? values : (values?.[0] ?? Array(periodCount).fill(null));
  const overridesOf = (series: SeriesInput): Record<string, Override> =>
    Object.fromEntries(Object.entries(series).map(([field, values]) => [field, overrideOf(values)]));
  const byName = <Value>(list: List, values: Value[] = []): Record<string, Value> =>
    Object.fromEntries(names[list].flatMap((name, i) => (name === undefined ? [] : [[name, values[i]]])));

  return {
    date: input.date,
    profiles: byName(
      'profiles',
      input.profiles?.map(({ values = null }) => (values?.length === 1 ? values[0] : values)),
    ),
    ders: byName(
      'ders',
      input.ders?.map(({ derId, ...series }) => overridesOf(series)),
    ),
    buses: byName(
      'buses',
      input.buses?.map(({ bus, ...series }) => overridesOf(series)),
    ),
  };
}

function pointIntoInput(issue: InputIssue, names: Names): InputIssue {
  const [list, name, ...rest] = issue.field;
  const index = name === undefined ? -1 : (names[list as List]?.lastIndexOf(String(name)) ?? -1);
  const item = index < 0 ? [] : [index, ...(list === 'profiles' ? ['values'] : []), ...rest];
  return { ...issue, field: ['input', list, ...item] };
}
