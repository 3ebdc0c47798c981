import type { Der } from './der.js';

/** The most that a storage's energy lets it discharge for `hours`. */
export function dischargeLimitKw(der: Der, energyKwh: number, hours: number): number {
  return (Math.max(0, energyKwh - (der.minEnergyKwh ?? 0)) * (der.dischargeEfficiency ?? 1)) / hours;
}

/** The most that a storage's free capacity lets it charge for `hours`, as a positive number. */
export function chargeLimitKw(der: Der, energyKwh: number, hours: number): number {
  return Math.max(0, (der.capacityKwh ?? 0) - energyKwh) / (der.chargeEfficiency ?? 1) / hours;
}

/** A storage's energy after it has held a setpoint for `hours`. It stops when empty or full. */
export function energyAfterKwh(der: Der, energyKwh: number, setpointKw: number, hours: number): number {
  if (setpointKw >= 0) {
    const floorKwh = Math.min(energyKwh, der.minEnergyKwh ?? 0);
    return Math.max(floorKwh, energyKwh - (setpointKw * hours) / (der.dischargeEfficiency ?? 1));
  }
  const ceilingKwh = Math.max(energyKwh, der.capacityKwh ?? 0);
  return Math.min(ceilingKwh, energyKwh - setpointKw * hours * (der.chargeEfficiency ?? 1));
}
