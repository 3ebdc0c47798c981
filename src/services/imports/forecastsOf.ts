import type { Day } from '../../dispatch/case.js';
import { type Calendar, type Period, periodsOfDay } from '../../dispatch/periods.js';
import { type Forecast, forecastsOfDay } from '../../dispatch/timeline/forecast.js';
import type { IdentifiedFleet } from '../../dispatch/timeline/schedule.js';

/** Imported days' series as forecasts that leave out the periods with no value, so that those keep theirs. */
export function forecastsOf(vpp: IdentifiedFleet & Calendar, days: Day[]): Forecast[] {
  return days.flatMap((day) => {
    const periods = periodsOfDay(vpp, day.date);
    return forecastsOfDay(vpp, periods, day).flatMap((forecast) => runsOf(forecast, periods));
  });
}

function runsOf({ values, ...forecast }: Forecast, periods: Period[]): Forecast[] {
  const runs: Forecast[] = [];
  for (const { index, start, end } of periods.filter(({ index }) => values[index] !== null)) {
    if (runs.at(-1)?.toMs !== start.getTime())
      runs.push({ ...forecast, fromMs: start.getTime(), values: [] });
    const run = runs.at(-1)!;
    run.toMs = end.getTime();
    run.values.push(values[index]);
  }
  return runs;
}
