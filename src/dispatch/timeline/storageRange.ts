import type { Der } from '../der.js';
import type { PeriodInputs } from '../periodInputs.js';
import { chargeLimitKw, dischargeLimitKw } from '../storageEnergy.js';

/** What storage number `i` can keep up for a whole period, each way as a positive number. */
export function storageRange(
  der: Der,
  inputs: PeriodInputs,
  i: number,
  hours: number,
): { chargeKw: number; dischargeKw: number } {
  return {
    chargeKw: Math.min(inputs.availableChargeKw[i], chargeLimitKw(der, inputs.energyKwh[i], hours)),
    dischargeKw: Math.min(inputs.availableKw[i], dischargeLimitKw(der, inputs.energyKwh[i], hours)),
  };
}
