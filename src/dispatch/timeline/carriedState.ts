import { HOUR_MS } from '../durations.js';
import type { Day } from '../case.js';
import { type FleetState, initialState } from '../periodInputs.js';
import type { Period } from '../periods.js';
import { energyAfterKwh } from '../storageEnergy.js';
import type { IdentifiedFleet, StateRecord } from './schedule.js';

type Ders = IdentifiedFleet['ders'];

/** The state with what a record says of it. A dispatch says nothing of energy: that moves with time. */
export function stateWith(ders: Ders, state: FleetState, { kind, values }: StateRecord): FleetState {
  // A DER that a checkpoint does not know was added later.
  const base = kind === 'CHECKPOINT' ? initialState(ders) : state;
  return {
    running: base.running.map((running, i) =>
      ders[i].kind === 'GAS_TURBINE' ? (values[ders[i].id] ?? running) : running,
    ),
    energyKwh: base.energyKwh.map((kwh, i) =>
      ders[i].kind === 'STORAGE' && kind !== 'DISPATCH' ? (values[ders[i].id] ?? kwh) : kwh,
    ),
  };
}

/** The state at a period's end. Each storage follows its plan, by DER number, until a dispatch takes over. */
export function stateAfter(
  ders: Ders,
  period: Period,
  opening: FleetState,
  planKw: Map<number, number>,
  records: StateRecord[],
): FleetState {
  let state = opening;
  let setpointsKw = planKw;
  let sinceMs = period.start.getTime();
  const holdUntil = (atMs: number): void => {
    if (atMs <= sinceMs) return;
    const hours = (atMs - sinceMs) / HOUR_MS;
    sinceMs = atMs;
    if (setpointsKw.size === 0) return;
    const energyKwh = state.energyKwh.slice();
    for (const [i, kw] of setpointsKw) energyKwh[i] = energyAfterKwh(ders[i], energyKwh[i], kw, hours);
    state = { ...state, energyKwh };
  };

  for (const record of records) {
    holdUntil(record.atMs);
    state = stateWith(ders, state, record);
    if (record.kind !== 'DISPATCH') continue;
    setpointsKw = new Map(
      ders.flatMap(({ id, kind }, i) => (kind === 'STORAGE' ? [[i, record.values[id] ?? 0]] : [])),
    );
  }
  holdUntil(period.end.getTime());
  return state;
}

/** A state as the values of a checkpoint. */
export function stateValues(ders: Ders, state: FleetState): StateRecord['values'] {
  const values: StateRecord['values'] = {};
  ders.forEach(({ id, kind }, i) => {
    if (kind === 'STORAGE') values[id] = state.energyKwh[i];
    if (kind === 'GAS_TURBINE') values[id] = state.running[i];
  });
  return values;
}

/** The states that a case file's day gives, as readings at the starts of its periods. */
export function readingsOfDay(ders: Ders, periods: Period[], day: Day): StateRecord[] {
  const seriesByName = new Map(Object.entries(day.ders ?? {}));
  const seriesById = ders.flatMap(({ id, name }) => {
    const series = seriesByName.get(name)?.energyKwh ?? seriesByName.get(name)?.running;
    return series ? { id, series } : [];
  });
  return periods.flatMap(({ index, start }) => {
    const known = seriesById.flatMap(({ id, series }) =>
      series[index] === null ? [] : [[id, Number(series[index])]],
    );
    return known.length > 0
      ? { kind: 'READING', atMs: start.getTime(), values: Object.fromEntries(known) }
      : [];
  });
}
