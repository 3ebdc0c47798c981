import type { Bus } from '../../grid/network.js';
import { add, type Complex, invert, multiply, scale } from '../feeder/complex.js';
import type { Branch } from '../feeder/mergeParallel.js';
import type { Element } from './element.js';
import type { Net } from './readNet.js';

/** Converted cases stand in for "no limit" with a current such as 99999 kA. */
const UNLIMITED_KA = 100;
const SWITCH_R_OVER_X = 2;

export type NetBus = Bus & { baseKv: number };

/** A branch as a π section in ohms and siemens, at the voltage level of `to`. */
export interface Section {
  element: Element;
  from: NetBus;
  to: NetBus;
  impedance: Complex;
  /** Both shunts together. */
  admittance: Complex;
  ratingKva?: number;
  tapRatio?: number;
  shiftDegrees?: number;
}

export function lineSection(element: Element, from: NetBus, to: NetBus, { frequencyHz }: Net): Section {
  const [km, parallel] = [element.number('length_km'), element.optional('parallel') ?? 1];
  const siemensPerKm: Complex = [
    (element.optional('g_us_per_km') ?? 0) * 1e-6,
    2 * Math.PI * frequencyHz * element.number('c_nf_per_km') * 1e-9,
  ];
  const referral = (to.baseKv / from.baseKv) ** 2;
  return {
    element,
    from,
    to,
    impedance: scale(
      [element.number('r_ohm_per_km'), element.number('x_ohm_per_km')],
      (referral * km) / parallel,
    ),
    admittance: scale(siemensPerKm, (km * parallel) / referral),
    ratingKva: derated(element, kvaOf(element.optional('max_i_ka'), from)),
  };
}

export function switchSection(element: Element, from: NetBus, to: NetBus): Section {
  const xOhm = (element.optional('z_ohm') ?? 0) / Math.hypot(1, SWITCH_R_OVER_X);
  return {
    element,
    from,
    to,
    impedance: [SWITCH_R_OVER_X * xOhm, xOhm],
    admittance: [0, 0],
    ratingKva: kvaOf(element.optional('in_ka'), from),
  };
}

export function transformerSection(element: Element, from: NetBus, to: NetBus, net: Net): Section {
  const hvKv = element.number('vn_hv_kv') * tapFactor(element, 'hv');
  const lvKv = element.number('vn_lv_kv') * tapFactor(element, 'lv');
  const [ratedKva, parallel] = [element.kilo('sn_mva'), element.optional('parallel') ?? 1];
  const baseOhm = (1000 * lvKv ** 2) / ratedKva / parallel;

  const [z, r] = [element.number('vk_percent') / 100, element.number('vkr_percent') / 100];
  const [y, g] = [element.number('i0_percent') / 100, element.number('pfe_kw') / ratedKva];
  if (r > Math.abs(z)) element.place.report('MIN_ABOVE_MAX', ['vkr_percent'], 'is above vk_percent.');
  const series: Complex = [r, Math.sign(z) * Math.sqrt(z * z - r * r)];
  const magnetising: Complex = [g, -Math.sqrt(Math.max(0, y * y - g * g))];
  // A T of z/2, y, z/2 is exactly a π of z·k and y/k, with k = 1 + zy/4.
  const k: Complex = net.hasPiTransformers
    ? [1, 0]
    : add([1, 0], scale(multiply(series, magnetising), 1 / 4));
  return {
    element,
    from,
    to,
    impedance: scale(multiply(series, k), baseOhm),
    admittance: scale(multiply(magnetising, invert(k)), 1 / baseOhm),
    ratingKva: derated(element, ratedKva),
    tapRatio: hvKv / lvKv / (from.baseKv / to.baseKv),
    shiftDegrees: element.optional('shift_degree'),
  };
}

/** How far the tap changers raise a winding's voltage. A shift of phase alone changes nothing in a radial network. */
function tapFactor(element: Element, side: 'hv' | 'lv'): number {
  return ['tap', 'tap2'].reduce((factor, tap) => {
    const changer = `${tap}_changer_type`;
    const changesRatio = element.cells.has(changer)
      ? ['Ratio', 'Symmetrical'].includes(element.text(changer) ?? '')
      : !element.flag(`${tap}_phase_shifter`);
    if (!changesRatio || element.text(`${tap}_side`) !== side) return factor;
    const steps = (element.optional(`${tap}_pos`) ?? NaN) - (element.optional(`${tap}_neutral`) ?? NaN) || 0;
    const rise = (steps * (element.optional(`${tap}_step_percent`) ?? 0)) / 100;
    const angle = ((element.optional(`${tap}_step_degree`) ?? 0) * Math.PI) / 180;
    return factor * Math.hypot(1 + rise * Math.cos(angle), rise * Math.sin(angle));
  }, 1);
}

function kvaOf(currentKa: number | undefined, bus: NetBus): number | undefined {
  return currentKa && currentKa < UNLIMITED_KA ? Math.sqrt(3) * bus.baseKv * currentKa * 1000 : undefined;
}

function derated(element: Element, kva: number | undefined): number | undefined {
  const loading = Math.min(1, (element.optional('max_loading_percent') || 100) / 100);
  return kva && kva * (element.optional('parallel') ?? 1) * (element.optional('df') ?? 1) * loading;
}

export function branchOf({
  element,
  from,
  to,
  impedance: [rOhm, xOhm],
  admittance,
  ...rest
}: Section): Branch {
  return {
    name: element.name,
    from: from.name,
    to: to.name,
    rOhm,
    xOhm,
    ...rest,
    ...drawnBy(admittance, to.baseKv),
  };
}

/** A branch that is open at its far end still draws its charging or magnetising power from the bus at the other. */
export function drawnWhenOpen(
  { from, to, impedance, admittance, tapRatio = 1 }: Section,
  liveEnd: NetBus,
): Shunt {
  const half = scale(admittance, 1 / 2);
  const seen = add(half, multiply(half, invert(add([1, 0], multiply(impedance, half)))));
  return drawnBy(seen, liveEnd === from ? to.baseKv / tapRatio : to.baseKv);
}

export type Shunt = Required<Pick<Bus, 'shuntKw' | 'shuntKvar'>>;

function drawnBy([conductance, susceptance]: Complex, kv: number): Shunt {
  return { shuntKw: 1000 * conductance * kv ** 2, shuntKvar: -1000 * susceptance * kv ** 2 };
}
