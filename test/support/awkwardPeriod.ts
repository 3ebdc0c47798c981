import { dayInputs } from '../../src/dispatch/periodInputs.js';
import { generateDer, generateNetwork, seededRandom, withCommitment } from './generateCase.js';

const KINDS = ['PV', 'WIND', 'STORAGE', 'CURTAILABLE_LOAD', 'GAS_TURBINE'];

/**
 * One period of a small random VPP, with a random mix of what solvers dislike: tied, zero, negative and
 * prohibitive prices, DERs of no width, sizes from watts to megawatts, lines of almost no impedance,
 * taps, shunts, and limits that are already broken.
 */
export function awkwardPeriod(seed, { networkModel = 'LINEAR', committedTurbines = 0, mostDers = 25 } = {}) {
  const random = seededRandom(seed);
  const { chance, between, pick } = random;
  const loadKw = between(500, 4000);
  const network = generateNetwork(random, {
    busCount: Math.floor(between(2, 25)),
    loadKw,
    dropPu: between(0.01, 0.085),
  });
  const [hasTies, hasOddPrices, hasOddSizes, hasOddLines] = [
    chance(0.5),
    chance(0.4),
    chance(0.3),
    chance(0.4),
  ];

  for (const line of network.lines) {
    if (chance(0.2)) delete line.ratingKva;
    else if (chance(0.05)) line.ratingKva *= 0.5;
    if (chance(0.3)) [line.from, line.to] = [line.to, line.from];
    if (!hasOddLines) continue;
    if (chance(0.2)) line.rOhm = line.xOhm = pick([0, 1e-7, 1e-4]);
    if (chance(0.08)) line.tapRatio = between(0.985, 1.015);
    if (chance(0.1)) line.shuntKvar = -between(0, 20);
  }
  for (const bus of hasOddLines ? network.buses : []) {
    if (chance(0.1)) bus.shuntKvar = -between(0, loadKw / 20);
    if (chance(0.1)) bus.loadKvar *= -1;
    if (chance(0.1)) bus.loadKw = bus.loadKvar = 0;
    if (chance(0.1)) bus.maxVoltagePu = 1.04;
  }

  const derCount = committedTurbines + Math.floor(between(1, mostDers));
  const fleetKw = loadKw * between(0.2, 4);
  const ders = Array.from({ length: derCount }, (_, i) => {
    const kind = i < committedTurbines ? 'GAS_TURBINE' : pick(KINDS);
    const sizeKw = (fleetKw / derCount) * (hasOddSizes ? pick([1e-5, 1e-3, 0.1, 1, 1, 4]) : 1);
    let der = generateDer(random, { name: `d${i}`, kind, bus: pick(network.buses).name, sizeKw });
    delete der.profile;
    if (i < committedTurbines) der = withCommitment(random, der);
    else if (kind === 'GAS_TURBINE' && chance(0.2))
      der = { ...withCommitment(random, der), commitment: 'ALWAYS_ON' };
    else if (chance(0.05)) der.maxKw = 0;
    if (hasTies) der.costPerKwh = pick([0.05, 0.1, 0.15]);
    if (hasOddPrices && chance(0.4)) der.costPerKwh = pick([0, 0.43, 0.6, kind === 'STORAGE' ? 0 : -0.1]);
    if (kind === 'STORAGE' && chance(0.4)) der.plannedKw = der.maxKw * between(-1, 1);
    if (kind === 'CURTAILABLE_LOAD' && chance(0.4)) der.maxShare = between(0, 1);
    if (kind === 'PV' && chance(0.2)) der.minKw = der.maxKw * between(0, 1);
    return der;
  });

  const settings = {
    networkModel,
    penaltyPerKwh: pick([0.43, 0.43, 0.43, 0.15, 5, 1000]),
    instructionBasis: pick(['OUTPUT', 'OUTPUT', 'NET_LOAD', 'DEVIATION']),
    margin: chance(0.15) ? 0.1 : 0,
  };
  const fleet = {
    periodMinutes: 60,
    timeZone: 'UTC',
    settings,
    network,
    ders,
    days: [{ date: '2027-06-21' }],
  };
  return { fleet, inputs: dayInputs(fleet)[0], random };
}
