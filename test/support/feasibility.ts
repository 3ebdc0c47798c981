import { derModels, orientedLines } from './referenceModel.js';

const TOLERANCE_KW = 1e-5;

/** Every DER range, and with `LINEAR` every network limit, that the setpoints break. */
export function feasibilityFaults(fleet, inputs, setpointsKw) {
  const ders = derModels(fleet, inputs);
  const faults = ders.flatMap(({ low, high, isOptional }, i) => {
    const kw = setpointsKw[i];
    const isAllowed = (kw >= low - 1e-8 && kw <= high + 1e-8) || (isOptional && kw === 0);
    return isAllowed ? [] : [`${fleet.ders[i].name} at ${kw} kW, outside ${low} to ${high}`];
  });
  return fleet.settings.networkModel === 'LINEAR'
    ? [...faults, ...linearFaults(fleet.network, inputs, ders, setpointsKw)]
    : faults;
}

function linearFaults(network, inputs, ders, setpointsKw) {
  const { lines, slacks, shuntAt } = orientedLines(network);
  const p = shuntAt.map((shunt, i) => shunt.kw + inputs.loadKw[i]);
  const q = shuntAt.map((shunt, i) => shunt.kvar + inputs.loadKvar[i]);
  ders.forEach(({ bus, kvarPerKw }, i) => {
    p[bus] -= setpointsKw[i];
    q[bus] -= setpointsKw[i] * kvarPerKw;
  });
  for (const { parent, child } of lines.toReversed()) {
    p[parent] += p[child];
    q[parent] += q[child];
  }
  const squared = new Map([...slacks].map(([bus, pu]) => [bus, pu ** 2]));
  const faults = [];
  for (const { line, parent, child, parentRatio, childRatio, baseKv } of lines) {
    const drop = (2 * (line.rOhm * p[child] + line.xOhm * q[child])) / (1000 * baseKv ** 2);
    squared.set(child, (squared.get(parent) * parentRatio - drop) / childRatio);
    const pu = Math.sqrt(squared.get(child));
    const {
      name,
      minVoltagePu = network.minVoltagePu,
      maxVoltagePu = network.maxVoltagePu,
    } = network.buses[child];
    if (!(pu >= minVoltagePu - 1e-8 && pu <= maxVoltagePu + 1e-8)) faults.push(`bus ${name} at ${pu} pu`);
    const [kw, kvar] = [Math.abs(p[child]), Math.abs(q[child])];
    const kva = Math.max(kw, kvar, (kw + kvar) / Math.SQRT2);
    if (kva > (line.ratingKva ?? Infinity) + TOLERANCE_KW) faults.push(`line ${line.name} at ${kva} kVA`);
  }
  return faults;
}

/** The cost of setpoints by the model's table, without the penalty. */
export function setpointsCostPerHour(fleet, inputs, setpointsKw) {
  return derModels(fleet, inputs).reduce(
    (sum, { kind, price, planned, available, fixedCost, isAlwaysOn }, i) => {
      const kw = setpointsKw[i];
      if (kind === 'STORAGE') return sum + price * Math.abs(kw - planned);
      if (kind === 'PV' || kind === 'WIND') return sum + price * (available - kw);
      return sum + price * kw + (isAlwaysOn || kw > 0 ? fixedCost : 0);
    },
    0,
  );
}
