// Made-up feeders and fleets of any size, the same for the same seed.

export function seededRandom(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) >>> 0;
  const next = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  };
  return {
    between: (low, high) => low + (high - low) * next(),
    chance: (share) => next() < share,
    pick: (choices) => choices[Math.floor(next() * choices.length)],
    shuffled: (list) =>
      list
        .map((item) => [next(), item])
        .sort((a, b) => a[0] - b[0])
        .map(([, item]) => item),
  };
}

const rounded = (value) => Number(value.toPrecision(6));

/** A feeder whose full load drops the furthest voltage by `dropPu`, with ratings a little above that load. */
export function generateNetwork(random, { busCount, loadKw, dropPu = 0.055 }) {
  const baseKv = 12;
  const parents = Array.from({ length: busCount }, (_, bus) =>
    random.chance(0.7) ? bus - 1 : Math.floor(random.between(0, bus)),
  );
  const loadsKw = parents.map((_, bus) =>
    bus === 0 ? 0 : (random.between(0.2, 1.8) * loadKw) / (busCount - 1),
  );
  const carriedKw = [...loadsKw];
  for (let bus = busCount - 1; bus > 0; bus--) carriedKw[parents[bus]] += carriedKw[bus];
  const lengths = parents.map(() => random.between(0.2, 1));
  const drops = [0];
  for (let bus = 1; bus < busCount; bus++)
    drops[bus] = drops[parents[bus]] + (1.35 * lengths[bus] * carriedKw[bus]) / (1000 * baseKv ** 2);
  const ohmPerLength = dropPu / Math.max(...drops);

  return {
    baseKv,
    slackBus: 'b0',
    slackVoltagePu: 1.02,
    minVoltagePu: 0.95,
    maxVoltagePu: 1.05,
    buses: loadsKw.map((kw, bus) => ({
      name: `b${bus}`,
      loadKw: rounded(kw),
      loadKvar: rounded(kw * random.between(0.2, 0.7)),
    })),
    lines: parents.slice(1).map((parent, i) => ({
      name: `b${parent}-b${i + 1}`,
      from: `b${parent}`,
      to: `b${i + 1}`,
      rOhm: rounded(lengths[i + 1] * ohmPerLength),
      xOhm: rounded(lengths[i + 1] * ohmPerLength * random.between(0.4, 1.1)),
      ratingKva: rounded(random.between(1.4, 2.5) * carriedKw[i + 1] + (8 * loadKw) / Math.max(busCount, 30)),
    })),
  };
}

const KINDS = [
  'PV',
  'PV',
  'PV',
  'WIND',
  'STORAGE',
  'STORAGE',
  'STORAGE',
  'CURTAILABLE_LOAD',
  'GAS_TURBINE',
  'GAS_TURBINE',
];

export function generateDer(random, { name, kind, bus, sizeKw }) {
  const der = { name, kind, bus, maxKw: rounded(sizeKw * random.between(0.3, 1.7)) };
  const price = (low, high) => ({ costPerKwh: rounded(random.between(low, high)) });
  if (kind === 'PV' || kind === 'WIND')
    return { ...der, ...price(0.1, 0.2), profile: kind === 'PV' ? 'sun' : 'wind' };
  if (kind !== 'STORAGE') return { ...der, ...price(0.12, 0.27) };
  const capacityKwh = 2 * der.maxKw;
  const energyKwh = rounded(capacityKwh * random.between(0.02, 0.98));
  return {
    ...der,
    ...price(0.005, 0.04),
    capacityKwh,
    energyKwh,
    chargeEfficiency: 0.95,
    dischargeEfficiency: 0.95,
  };
}

export function withCommitment(random, turbine) {
  return {
    ...turbine,
    minKw: rounded(turbine.maxKw * random.between(0.2, 0.5)),
    noLoadCostPerHour: rounded(turbine.maxKw * random.between(0.003, 0.02)),
    startCost: rounded(turbine.maxKw * random.between(0, 0.012)),
    running: random.chance(0.4),
  };
}

/** A day of a mixed fleet that is large enough for the network to limit it. */
export function generateCase({
  derCount,
  busCount = 33,
  committedTurbines = 0,
  seed = 1,
  networkModel = 'LINEAR',
  date = '2027-06-21',
  dropPu = 0.055,
}) {
  const random = seededRandom(seed);
  const loadKw = 3000 + 20 * busCount;
  const network = generateNetwork(random, { busCount, loadKw, dropPu });
  const ders = Array.from({ length: derCount }, (_, i) => {
    const kind = i < committedTurbines ? 'GAS_TURBINE' : KINDS[i % KINDS.length];
    const bus = random.pick(network.buses.slice(1)).name;
    const der = generateDer(random, {
      name: `${kind.toLowerCase()}-${i}`,
      kind,
      bus,
      sizeKw: (3.5 * loadKw) / derCount,
    });
    return i < committedTurbines ? withCommitment(random, der) : der;
  });
  const series = (valueAt) => Array.from({ length: 96 }, (_, period) => rounded(valueAt((period + 0.5) / 4)));
  const profiles = {
    sun: series((hour) => Math.max(0, Math.sin((Math.PI * (hour - 5)) / 15))),
    wind: series((hour) => 0.5 + 0.3 * Math.cos(hour / 3) + random.between(-0.05, 0.05)),
    load: series((hour) => 0.7 + 0.25 * Math.sin((Math.PI * (hour - 11)) / 12) + random.between(-0.02, 0.02)),
  };
  return {
    format: 'vpp-atlas/1',
    name: `generated-${derCount}`,
    timeZone: 'UTC',
    currency: 'EUR',
    periodMinutes: 15,
    settings: { networkModel, penaltyPerKwh: 0.43 },
    network,
    ders,
    days: [{ date, profiles }],
  };
}
