import { BUS_FORECAST_FIELDS } from '../../dispatch/timeline/forecast.js';
import type { Network } from '../../grid/network.js';
import type { Tx } from '../database.js';

/** A bus that is added later under an old name must not inherit them. */
export async function deleteForecastsOfOtherBuses(tx: Tx, vppId: string, network?: Network): Promise<void> {
  const busNames = network?.buses.map(({ name }) => name) ?? [];
  await tx.$executeRaw`
    DELETE FROM "Forecast"
    WHERE "vppId" = ${vppId} AND field = ANY(${[...BUS_FORECAST_FIELDS]}) AND subject <> ALL(${busNames}::text[])`;
}
