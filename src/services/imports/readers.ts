import type { Case } from '../../dispatch/case.js';
import type { Forecast } from '../../dispatch/timeline/forecast.js';
import type { IdentifiedFleet } from '../../dispatch/timeline/schedule.js';
import type { ImportedFeeder } from '../../formats/feeder/feederDraft.js';
import { readFeeder } from '../../formats/feeder/readFeeder.js';
import {
  type ForecastOptions,
  type ForecastVpp,
  type ImportedForecast,
  readForecast,
} from '../../formats/forecast/readForecast.js';
import { type ImportedDers, readDers } from '../../formats/ders/readDers.js';
import { openSeriesFile } from '../../formats/series/openSeriesFile.js';
import type { UserFile } from '../../formats/userFile.js';
import type { Limits } from '../config.js';
import { forecastsOf } from './forecastsOf.js';
import { readLimitedCase } from './readLimitedCase.js';

/** A reader's result, with the counts that the server's limits apply to. */
export interface Sized<Result> {
  result: Result;
  sizes: { count: number; limit: keyof Limits; what: string }[];
}

/** What a reading thread can be asked to do. */
export const readers = {
  async case(...args: Parameters<typeof readLimitedCase>): Promise<Sized<Case>> {
    return { result: readLimitedCase(...args), sizes: [] };
  },

  async feeder(...args: Parameters<typeof readFeeder>): Promise<Sized<ImportedFeeder>> {
    const result = await readFeeder(...args);
    const count = result.network.buses.length;
    return {
      result,
      sizes: [{ count, limit: 'maxBusesPerNetwork', what: 'buses in a network' }, derCount(result)],
    };
  },

  async ders(...args: Parameters<typeof readDers>): Promise<Sized<ImportedDers>> {
    const result = await readDers(...args);
    return { result, sizes: [derCount(result)] };
  },

  async forecast(
    file: UserFile,
    vpp: ForecastVpp & IdentifiedFleet,
    options: ForecastOptions,
  ): Promise<Sized<ImportedForecast & { forecasts: Forecast[] }>> {
    const imported = await readForecast(file, vpp, options);
    const forecasts = forecastsOf(vpp, imported.days);
    const days = imported.days.map(({ date, profiles }) => ({ date, profiles }));
    return {
      result: { ...imported, days, forecasts },
      sizes: [
        { count: days.length, limit: 'maxDaysPerImport', what: 'days in an import' },
        { count: forecasts.length, limit: 'maxEntriesPerCall', what: 'series of a day in one call' },
      ],
    };
  },

  async columns(file: UserFile): Promise<Sized<string[]>> {
    return { result: (await openSeriesFile(file, {})).columns.map(({ name }) => name), sizes: [] };
  },
};

function derCount({ ders }: ImportedDers): Sized<unknown>['sizes'][number] {
  return { count: ders.length, limit: 'maxDersPerVpp', what: 'DERs in a VPP' };
}
