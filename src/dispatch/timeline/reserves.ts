import { HOUR_MS } from '../durations.js';
import type { Der } from '../der.js';
import type { PeriodInputs } from '../periodInputs.js';
import { chargeLimitKw, dischargeLimitKw } from '../storageEnergy.js';
import type { IdentifiedFleet, StateRecord } from './schedule.js';

/** What each storage must have at `atMs` for the dispatches from then on: energy, and room for more. */
export interface Reserve {
  atMs: number;
  energyKwh: Float64Array;
  roomKwh: Float64Array;
}

/**
 * Periods can be dispatched in any order, and an earlier one must not spend what a later one was already
 * given. This works back from the last dispatch. Nothing is kept across a checkpoint: that is the past.
 */
export function reservesOf({ ders, periodMinutes }: IdentifiedFleet, records: StateRecord[]): Reserve[] {
  const nothing = new Float64Array(ders.length);
  const reserves: Reserve[] = [];
  let next: Reserve = { atMs: Infinity, energyKwh: nothing, roomKwh: nothing };
  for (const { kind, atMs, values } of records.toReversed()) {
    if (kind === 'READING') continue;
    if (kind === 'CHECKPOINT') {
      next = { atMs, energyKwh: nothing, roomKwh: nothing };
    } else {
      const hours = Math.min(periodMinutes / 60, (next.atMs - atMs) / HOUR_MS);
      const drawnKwh = ders.map((der) =>
        der.kind === 'STORAGE' ? drawKw(der, values[der.id] ?? 0) * hours : 0,
      );
      next = {
        atMs,
        energyKwh: next.energyKwh.map((kwh, i) => Math.max(0, kwh + drawnKwh[i])),
        roomKwh: next.roomKwh.map((kwh, i) => Math.max(0, kwh - drawnKwh[i])),
      };
    }
    reserves.push(next);
  }
  return reserves.reverse();
}

/** How fast a setpoint empties a storage. */
function drawKw(der: Der, setpointKw: number): number {
  return setpointKw > 0
    ? setpointKw / (der.dischargeEfficiency ?? 1)
    : setpointKw * (der.chargeEfficiency ?? 1);
}

/** Lowers each storage's availability so that it still has its reserve after the period. */
export function holdBack(
  { ders, periodMinutes }: IdentifiedFleet,
  inputs: PeriodInputs,
  { energyKwh, roomKwh }: Omit<Reserve, 'atMs'>,
): void {
  const hours = periodMinutes / 60;
  ders.forEach((der, i) => {
    if (energyKwh[i] > 0) {
      const limitKw = dischargeLimitKw(der, inputs.energyKwh[i] - energyKwh[i], hours);
      inputs.availableKw[i] = Math.min(inputs.availableKw[i], limitKw);
    }
    if (roomKwh[i] > 0) {
      const limitKw = chargeLimitKw(der, inputs.energyKwh[i] + roomKwh[i], hours);
      inputs.availableChargeKw[i] = Math.min(inputs.availableChargeKw[i], limitKw);
    }
  });
}
