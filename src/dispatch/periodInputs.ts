import type { Bus } from '../grid/network.js';
import type { Case, Day, Fleet, Override } from './case.js';
import type { Der } from './der.js';
import { periodsOfDay } from './periods.js';
import { energyAfterKwh } from './storageEnergy.js';

export const DEFAULT_LOAD_PROFILE = 'load';

/**
 * What changes from one period to the next, with every default and profile applied. The columns
 * follow the order of the fleet's DERs, and the last two that of its network's buses.
 */
export interface PeriodInputs {
  availableKw: Float64Array;
  availableChargeKw: Float64Array;
  costPerKwh: Float64Array;
  plannedKw: Float64Array;
  /** At the period's start. */
  energyKwh: Float64Array;
  /** 1 for a turbine that runs at the period's start. */
  running: Float64Array;
  loadKw: Float64Array;
  loadKvar: Float64Array;
}

/** What one period hands to the next. */
export type FleetState = Pick<PeriodInputs, 'energyKwh' | 'running'>;

export function initialState(ders: Der[]): FleetState {
  return {
    energyKwh: Float64Array.from(ders, (der) => der.energyKwh ?? 0),
    running: Float64Array.from(ders, (der) => Number(der.running ?? false)),
  };
}

/** The state at a period's end if every storage follows its plan, as far as it is available. */
export function stateAfterPlan({ ders, periodMinutes }: Fleet, inputs: PeriodInputs): FleetState {
  const energyKwh = inputs.energyKwh.map((startKwh, i) => {
    if (ders[i].kind !== 'STORAGE') return startKwh;
    const setpointKw = Math.max(
      -inputs.availableChargeKw[i],
      Math.min(inputs.availableKw[i], inputs.plannedKw[i]),
    );
    return energyAfterKwh(ders[i], startKwh, setpointKw, periodMinutes / 60);
  });
  return { energyKwh, running: inputs.running };
}

export function valueInPeriod(series: Override | undefined, periodIndex: number): number | undefined {
  return typeof series === 'object' ? (series[periodIndex] ?? undefined) : series;
}

/** Looks up a user's name, which may well be `constructor`. */
function entryOf<Value>(
  record: Record<string, Value> | undefined,
  name: string | undefined,
): Value | undefined {
  return record && name !== undefined && Object.hasOwn(record, name) ? record[name] : undefined;
}

/** One period's inputs, given the state that it starts from. */
export function resolvePeriodInputs(
  fleet: Fleet,
  day: Day,
  periodIndex: number,
  state: FleetState,
): PeriodInputs {
  const { ders } = fleet;
  const buses = fleet.network?.buses ?? [];
  const inPeriod = (series: Override | undefined): number | undefined => valueInPeriod(series, periodIndex);
  const scaleOf = (profile: string | undefined): number => inPeriod(entryOf(day.profiles, profile)) ?? 1;
  const inputs: PeriodInputs = {
    availableKw: new Float64Array(ders.length),
    availableChargeKw: new Float64Array(ders.length),
    costPerKwh: new Float64Array(ders.length),
    plannedKw: new Float64Array(ders.length),
    energyKwh: state.energyKwh.slice(),
    running: state.running.slice(),
    loadKw: new Float64Array(buses.length),
    loadKvar: new Float64Array(buses.length),
  };

  ders.forEach((der, i) => {
    const given = entryOf(day.ders, der.name);
    const forecastKw = inPeriod(given?.availableKw) ?? der.maxKw * scaleOf(der.profile);
    inputs.availableKw[i] = Math.max(0, Math.min(der.maxKw, forecastKw));
    inputs.costPerKwh[i] = inPeriod(given?.costPerKwh) ?? der.costPerKwh ?? 0;
    inputs.plannedKw[i] = inPeriod(given?.plannedKw) ?? der.plannedKw ?? 0;
    if (der.kind === 'STORAGE') {
      inputs.availableChargeKw[i] = Math.min(
        der.maxChargeKw ?? der.maxKw,
        inPeriod(given?.availableChargeKw) ?? Infinity,
      );
      inputs.energyKwh[i] = inPeriod(given?.energyKwh) ?? state.energyKwh[i];
    }
    inputs.running[i] = Number(given?.running?.[periodIndex] ?? state.running[i]);
  });

  buses.forEach((bus, i) => {
    const given = entryOf(day.buses, bus.name);
    const scale = scaleOf(bus.profile ?? DEFAULT_LOAD_PROFILE);
    const forecastKw = inPeriod(given?.loadKw);
    inputs.loadKw[i] = forecastKw ?? bus.loadKw * scale;
    inputs.loadKvar[i] = inPeriod(given?.loadKvar) ?? bus.loadKvar * (scaleToward(bus, forecastKw) ?? scale);
  });
  return inputs;
}

function scaleToward(bus: Bus, forecastKw: number | undefined): number | undefined {
  return forecastKw === undefined || bus.loadKw === 0 ? undefined : forecastKw / bus.loadKw;
}

/**
 * The inputs of each period of one of a case's days. The DERs' own `energyKwh` and `running` hold
 * at the start of the earliest day, and are carried from there.
 */
export function dayInputs(vppCase: Case, date: string = vppCase.days[0]?.date): PeriodInputs[] {
  const days = vppCase.days.toSorted((a, b) => a.date.localeCompare(b.date));
  let state = initialState(vppCase.ders);
  for (const day of days) {
    const periods = periodsOfDay(vppCase, day.date).map(({ index }) => {
      const inputs = resolvePeriodInputs(vppCase, day, index, state);
      state = stateAfterPlan(vppCase, inputs);
      return inputs;
    });
    if (day.date === date) return periods;
  }
  throw new RangeError(date ? `The case has no day ${date}.` : 'The case has no days.');
}
