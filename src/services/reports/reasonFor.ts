import type { Forecast, ForecastField } from '../../dispatch/timeline/forecast.js';
import type { RecalculationReason } from '../../store/generated/client.js';

const REASONS: Record<ForecastField, RecalculationReason> = {
  availableKw: 'AVAILABILITY_CHANGED',
  availableChargeKw: 'AVAILABILITY_CHANGED',
  costPerKwh: 'COST_CHANGED',
  plannedKw: 'PLAN_CHANGED',
  loadKw: 'LOAD_CHANGED',
  loadKvar: 'LOAD_CHANGED',
};

/** Where forecasts are of several kinds, the first names the reason. */
export function reasonFor([first]: Forecast[]): RecalculationReason | undefined {
  return first && REASONS[first.field];
}
