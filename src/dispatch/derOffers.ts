import { feederOf } from '../grid/feeder.js';
import type { Fleet } from './case.js';
import type { Der, DerKind } from './der.js';
import type { PeriodInputs } from './periodInputs.js';
import { chargeLimitKw, dischargeLimitKw } from './storageEnergy.js';

/** What a DER of any kind can do in one period, and at what cost. The solver knows nothing else of it. */
export interface DerOffer {
  lowKw: number;
  highKw: number;
  baselineKw: number;
  /** The cost is 0 at `costlessKw`, with one slope on each side of it. */
  costlessKw: number;
  slopeBelowPerKwh: number;
  slopeAbovePerKwh: number;
  /** Paid on top while it is on. */
  fixedCostPerHour: number;
  /** `OPTIONAL` may also be off, at 0 kW and no cost. `NONE` has no on or off to speak of. */
  switching: 'NONE' | 'ALWAYS_ON' | 'OPTIONAL';
  /** Its feeder node, or 0 where there is no network. */
  node: number;
  /** Reactive load that goes away with each kW of its setpoint. */
  kvarPerKw: number;
}

/** One DER's figures in one period. */
interface DerPeriod {
  hours: number;
  availableKw: number;
  availableChargeKw: number;
  costPerKwh: number;
  plannedKw: number;
  energyKwh: number;
  running: boolean;
  /** Infinite where there is no network. */
  busLoadKw: number;
  busLoadKvar: number;
}

/** Fills in an offer that starts out idle. */
type Describe = (offer: DerOffer, der: Der, period: DerPeriod) => void;

const describeRenewable: Describe = (offer, der, { availableKw, costPerKwh }) => {
  offer.lowKw = Math.min(der.minKw ?? 0, availableKw);
  offer.highKw = offer.baselineKw = offer.costlessKw = availableKw;
  offer.slopeBelowPerKwh = -costPerKwh;
};

const DESCRIBE: Record<DerKind, Describe> = {
  PV: describeRenewable,
  WIND: describeRenewable,

  GAS_TURBINE(offer, der, { availableKw, costPerKwh, plannedKw, running, hours }) {
    offer.baselineKw = plannedKw;
    if (availableKw === 0 || availableKw < (der.minKw ?? 0)) return;
    offer.lowKw = der.minKw ?? 0;
    offer.highKw = availableKw;
    offer.slopeAbovePerKwh = costPerKwh;
    offer.fixedCostPerHour = (der.noLoadCostPerHour ?? 0) + (running ? 0 : (der.startCost ?? 0) / hours);
    if (der.commitment === 'ALWAYS_ON') offer.switching = 'ALWAYS_ON';
    else if (offer.lowKw > 0 || offer.fixedCostPerHour > 0) offer.switching = 'OPTIONAL';
  },

  STORAGE(offer, der, { availableKw, availableChargeKw, costPerKwh, plannedKw, energyKwh, hours }) {
    offer.lowKw = 0 - Math.min(availableChargeKw, chargeLimitKw(der, energyKwh, hours));
    offer.highKw = Math.min(availableKw, dischargeLimitKw(der, energyKwh, hours));
    offer.baselineKw = offer.costlessKw = plannedKw;
    offer.slopeBelowPerKwh = -costPerKwh;
    offer.slopeAbovePerKwh = costPerKwh;
  },

  CURTAILABLE_LOAD(offer, der, { availableKw, costPerKwh, busLoadKw, busLoadKvar }) {
    if (busLoadKw <= 0 || der.maxShare === 0) return;
    // One that may shed the whole load offers all it has, and is scaled to the load with the bus's others.
    const share = der.maxShare ?? 1;
    offer.highKw = share < 1 ? Math.min(availableKw, share * busLoadKw) : availableKw;
    offer.slopeAbovePerKwh = costPerKwh;
    offer.kvarPerKw = busLoadKvar / busLoadKw;
  },
};

/** The offers of the DERs whose numbers `order` lists: by default all, in the fleet's order. */
export function derOffers(
  { ders, network, periodMinutes, settings }: Fleet,
  inputs: PeriodInputs,
  order: number[] = ders.map((_, i) => i),
): DerOffer[] {
  const feeder = network && feederOf(network);
  const busLoadKwAt = (node: number): number =>
    feeder ? inputs.loadKw[feeder.nodes[node].busIndex] : Infinity;
  const sheddableKw = new Float64Array(feeder?.nodes.length ?? 1);

  const offers = order.map((i) => {
    const der = ders[i];
    const node = feeder ? feeder.nodeOfBusName.get(der.bus ?? '') : 0;
    if (node === undefined) throw new RangeError(`DER "${der.name}" is at no bus of the network.`);
    const offer: DerOffer = {
      lowKw: 0,
      highKw: 0,
      baselineKw: 0,
      costlessKw: 0,
      slopeBelowPerKwh: 0,
      slopeAbovePerKwh: 0,
      fixedCostPerHour: 0,
      switching: 'NONE',
      node,
      kvarPerKw: 0,
    };
    DESCRIBE[der.kind](offer, der, {
      hours: periodMinutes / 60,
      availableKw: inputs.availableKw[i],
      availableChargeKw: inputs.availableChargeKw[i],
      costPerKwh: inputs.costPerKwh[i],
      plannedKw: inputs.plannedKw[i],
      energyKwh: inputs.energyKwh[i],
      running: inputs.running[i] === 1,
      busLoadKw: busLoadKwAt(node),
      busLoadKvar: feeder ? inputs.loadKvar[feeder.nodes[node].busIndex] : 0,
    });
    if (der.kind === 'CURTAILABLE_LOAD') sheddableKw[node] += offer.highKw;
    return offer;
  });

  const usableShare = 1 - (settings.margin ?? 0);
  offers.forEach((offer, i) => {
    if (ders[order[i]].kind === 'CURTAILABLE_LOAD' && offer.highKw > 0) {
      offer.highKw *= Math.min(1, busLoadKwAt(offer.node) / sheddableKw[offer.node]);
    }
    // A minimum output is no forecast, so the margin leaves it alone.
    if (offer.lowKw < 0) offer.lowKw *= usableShare;
    offer.highKw = Math.max(offer.lowKw, offer.highKw * usableShare);
  });
  return offers;
}

/** The cost of a setpoint, without the fixed cost. */
export function variableCostPerHour(offer: DerOffer, setpointKw: number): number {
  const aboveKw = setpointKw - offer.costlessKw;
  return aboveKw * (aboveKw < 0 ? offer.slopeBelowPerKwh : offer.slopeAbovePerKwh);
}

/** Whether the cost has different slopes on the two sides of a setpoint. */
export function hasKinkAt(offer: DerOffer, setpointKw: number): boolean {
  return setpointKw === offer.costlessKw && offer.slopeBelowPerKwh !== offer.slopeAbovePerKwh;
}
