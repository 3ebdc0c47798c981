import type { BusDay, Day, DerDay, Override } from '../case.js';
import type { Period } from '../periods.js';
import type { IdentifiedFleet } from './schedule.js';

export const DER_FORECAST_FIELDS = ['availableKw', 'availableChargeKw', 'costPerKwh', 'plannedKw'] as const;
export const BUS_FORECAST_FIELDS = ['loadKw', 'loadKvar'] as const;
export type ForecastField = (typeof DER_FORECAST_FIELDS | typeof BUS_FORECAST_FIELDS)[number];

/** One input of one DER or bus, for every period that overlaps a window of time. */
export interface Forecast {
  /** A DER's id or a bus's name. */
  subject: string;
  field: ForecastField;
  fromMs: number;
  toMs: number;
  /** One for the whole window or, within one day, one for each period. `null` restores the default. */
  values: (number | null)[];
}

export function isBusField(field: ForecastField): boolean {
  return BUS_FORECAST_FIELDS.some((busField) => busField === field);
}

type SeriesByField = Partial<Record<ForecastField, (number | null)[]>>;

/** What the forecasts come to on one day. Where they overlap, the later in the list holds. */
export function seriesOfDay(
  { ders, network }: IdentifiedFleet,
  periods: Period[],
  forecasts: Forecast[],
): { ders: Record<string, DerDay>; buses: Record<string, BusDay> } {
  const startMs = periods[0].start.getTime();
  const endMs = periods[periods.length - 1].end.getTime();
  const periodMs = periods[0].end.getTime() - startMs;
  const byDerId = new Map<string, SeriesByField>();
  const byBusName = new Map<string, SeriesByField>();

  for (const { subject, field, fromMs, toMs, values } of forecasts) {
    if (toMs <= startMs || fromMs >= endMs) continue;
    const bySubject = isBusField(field) ? byBusName : byDerId;
    const fields = bySubject.get(subject) ?? {};
    bySubject.set(subject, fields);
    const series = (fields[field] ??= periods.map(() => null));
    const first = Math.max(0, Math.floor((fromMs - startMs) / periodMs));
    const end = Math.min(periods.length, Math.ceil((toMs - startMs) / periodMs));
    for (let index = first; index < end; index++)
      series[index] = values[values.length > 1 ? index - first : 0];
  }
  return {
    ders: namedSeries(ders.map(({ id, name }) => [name, byDerId.get(id)])),
    buses: namedSeries(network?.buses.map(({ name }) => [name, byBusName.get(name)]) ?? []),
  };
}

function namedSeries(entries: [string, SeriesByField | undefined][]): Record<string, SeriesByField> {
  return Object.fromEntries(entries.filter((entry): entry is [string, SeriesByField] => !!entry[1]));
}

/** The reverse of `seriesOfDay`: a day's series as forecasts. */
export function forecastsOfDay({ ders }: IdentifiedFleet, periods: Period[], day: Day): Forecast[] {
  const idByName = new Map(ders.map((der) => [der.name, der.id]));
  const window = { fromMs: periods[0].start.getTime(), toMs: periods[periods.length - 1].end.getTime() };
  const forecastsOf = (
    subject: string,
    given: Partial<Record<ForecastField, Override>>,
    fields: readonly ForecastField[],
  ): Forecast[] =>
    fields.flatMap((field) => {
      const series = given[field];
      return series === undefined ? [] : { subject, field, ...window, values: [series].flat() };
    });

  return [
    ...Object.entries(day.ders ?? {}).flatMap(([name, given]) =>
      forecastsOf(idByName.get(name)!, given, DER_FORECAST_FIELDS),
    ),
    ...Object.entries(day.buses ?? {}).flatMap(([name, given]) =>
      forecastsOf(name, given, BUS_FORECAST_FIELDS),
    ),
  ];
}
