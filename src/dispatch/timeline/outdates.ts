import { DEFAULT_RECALC_THRESHOLD, type Fleet } from '../case.js';
import type { Der } from '../der.js';
import type { PeriodInputs } from '../periodInputs.js';
import { chargeLimitKw, dischargeLimitKw } from '../storageEnergy.js';
import { storageRange } from './storageRange.js';

/** Lets a change of just the threshold pass, and energy that differs only by rounding. */
const ROUNDING = 1e-9;

/**
 * How closely storage is watched. Its energy always counts where it limits a setpoint. `RANGE` also waives
 * the threshold, which would let a reserve be spent, and `ENERGY` takes any movement at all.
 */
export type StorageScrutiny = 'LIMITS' | 'RANGE' | 'ENERGY';

/** Whether a strategy that was built from one set of inputs must be rebuilt for another. */
export function outdates(
  { ders, periodMinutes, settings }: Fleet,
  built: PeriodInputs,
  current: PeriodInputs,
  scrutiny: StorageScrutiny,
): boolean {
  const threshold = settings.recalcThreshold ?? DEFAULT_RECALC_THRESHOLD;
  const hours = periodMinutes / 60;
  const forecastMoved = (field: keyof PeriodInputs): boolean =>
    built[field].some((before, i) => exceeds(before, current[field][i], threshold));
  const figureChanged = (field: keyof PeriodInputs): boolean =>
    built[field].some((before, i) => before !== current[field][i]);

  const turbineChanged = (der: Der, i: number): boolean => {
    const canRun = (inputs: PeriodInputs): boolean => inputs.availableKw[i] >= (der.minKw ?? 0);
    return canRun(built) !== canRun(current) || (!!der.startCost && built.running[i] !== current.running[i]);
  };
  const storageChanged = (der: Der, i: number): boolean => {
    const [before, after] = [built.energyKwh[i], current.energyKwh[i]];
    if (differs(before, after)) {
      if (scrutiny === 'ENERGY' || isWithinLimits(der, before) !== isWithinLimits(der, after)) return true;
      const limitMoved = (limitKw: typeof chargeLimitKw, availableKw: number): boolean =>
        Math.min(limitKw(der, before, hours), limitKw(der, after, hours)) < availableKw;
      if (limitMoved(dischargeLimitKw, built.availableKw[i])) return true;
      if (limitMoved(chargeLimitKw, built.availableChargeKw[i])) return true;
    }
    if (scrutiny === 'LIMITS') return false;
    const [was, is] = [storageRange(der, built, i, hours), storageRange(der, current, i, hours)];
    return differs(was.chargeKw, is.chargeKw) || differs(was.dischargeKw, is.dischargeKw);
  };

  return (
    (['availableKw', 'availableChargeKw', 'loadKw', 'loadKvar'] as const).some(forecastMoved) ||
    (['costPerKwh', 'plannedKw'] as const).some(figureChanged) ||
    ders.some(
      (der, i) =>
        (der.kind === 'GAS_TURBINE' && turbineChanged(der, i)) ||
        (der.kind === 'STORAGE' && storageChanged(der, i)),
    )
  );
}

/** A change from or to zero exceeds any threshold. */
function exceeds(before: number, after: number, threshold: number): boolean {
  if (before === 0 || after === 0) return before !== after;
  return Math.abs(after - before) > (threshold + ROUNDING) * Math.abs(before);
}

export function differs(before: number, after: number): boolean {
  return Math.abs(after - before) > ROUNDING;
}

function isWithinLimits(der: Der, energyKwh: number): boolean {
  return energyKwh >= (der.minEnergyKwh ?? 0) && energyKwh <= (der.capacityKwh ?? 0);
}
