import type { BusLimits } from './useBusLimits.js';

/** Calm in the middle of a bus's allowed band, and stronger toward either limit. */
export const VOLTAGE_SCALE = ['#1346c2', '#8db8f0', '#cddcf0', '#eceff3', '#e8d5e9', '#dba3d8', '#96148c'];
/** From no load to the full rating. */
export const LOADING_SCALE = ['#8fb8a2', '#8fb8a2', '#b5bd6a', '#e8a21e', '#d9480f'];
export const UNRATED = '#b4bdca';

function along(scale: string[], share: number): string {
  const place = Math.max(0, Math.min(1, share)) * (scale.length - 1);
  return `color-mix(in oklab, ${scale[Math.floor(place)]}, ${scale[Math.ceil(place)]} ${Math.round((place % 1) * 100)}%)`;
}

export function voltageColour(voltagePu: number, limits?: BusLimits): string {
  if (!limits || limits.minVoltagePu === limits.maxVoltagePu) return along(VOLTAGE_SCALE, 0.5);
  return along(
    VOLTAGE_SCALE,
    (voltagePu - limits.minVoltagePu) / (limits.maxVoltagePu - limits.minVoltagePu),
  );
}

export function loadingColour(loading?: number | null): string {
  return loading == null ? UNRATED : along(LOADING_SCALE, loading);
}
