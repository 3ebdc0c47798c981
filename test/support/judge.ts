// Holds a strategy against the direct solve and the power flow. Each function lists what is wrong.
import { allocate } from '../../src/dispatch/allocate.js';
import { allocationPowerFlow } from '../../src/dispatch/allocationPowerFlow.js';
import { affineSetpoint, setpointsAt } from '../../src/dispatch/setpoints.js';
import { directSolve } from './directSolve.js';
import { feasibilityFaults, setpointsCostPerHour } from './feasibility.js';

/** Each bound, a hair to both sides of it, each region's middle, and far outside. */
export function instructionsAround({ boundsKw }, most = Infinity) {
  const stride = Math.max(1, Math.ceil((4 * boundsKw.length) / most));
  const inside = [...boundsKw].flatMap((kw, i) =>
    i % stride ? [] : [kw - 1e-4, kw, kw + 1e-4, (kw + (boundsKw[i + 1] ?? kw + 2)) / 2],
  );
  return [(boundsKw.at(0) ?? 0) - 1000, ...inside, (boundsKw.at(-1) ?? 0) + 1000];
}

const isClose = (a, b) => Math.abs(a - b) <= Math.max(1e-4, 1e-7 * Math.abs(b));

/** Regions are in order and differ from their neighbours, and the range is met in full. */
export function shapeFaults(strategy) {
  const { boundsKw, derNames, marginalCostPerKwh, costInterceptPerHour } = strategy;
  const faults = [];
  boundsKw.forEach((kw, bound) => {
    if (bound > 0 && !(kw > boundsKw[bound - 1])) faults.push(`region ${bound} has no width`);
    const mapOf = (region) =>
      JSON.stringify([
        marginalCostPerKwh[region],
        costInterceptPerHour[region],
        derNames.map((_, der) => affineSetpoint(strategy, region, der)),
      ]);
    if (mapOf(bound) === mapOf(bound + 1)) faults.push(`regions ${bound} and ${bound + 1} have the same map`);
  });
  for (const kw of [strategy.minKw, strategy.maxKw]) {
    if (allocate(strategy, kw).status !== 'FULFILLED') faults.push(`the range's end at ${kw} kW is not met`);
  }
  return faults;
}

/** The setpoints are feasible, and cost what the strategy says. */
export function allocationFaults(fleet, inputs, strategy, instructionsKw = instructionsAround(strategy)) {
  const judged =
    strategy.relaxedLimits.length > 0
      ? { ...fleet, settings: { ...fleet.settings, networkModel: 'NONE' } }
      : fleet;
  return instructionsKw.flatMap((kw) => {
    const { setpointsKw, costPerHour, achievedKw } = allocate(strategy, kw);
    const faults = feasibilityFaults(judged, inputs, setpointsKw);
    const trueCost =
      setpointsCostPerHour(fleet, inputs, setpointsKw) + strategy.penaltyPerKwh * Math.abs(kw - achievedKw);
    if (!isClose(costPerHour, trueCost)) faults.push(`the cost is ${trueCost}, not ${costPerHour}`);
    return faults.map((fault) => `at ${kw} kW: ${fault}`);
  });
}

/** The cost is the optimum of the full model, whose limits cannot be met just where they were relaxed. */
export function optimalityFaults(fleet, inputs, strategy, instructionsKw = instructionsAround(strategy, 40)) {
  if (strategy.relaxedLimits.length > 0) {
    return directSolve(fleet, inputs, 0).costPerHour === Infinity
      ? []
      : ['limits were relaxed, though they can be met'];
  }
  return instructionsKw.flatMap((kw) => {
    const [found, optimum] = [allocate(strategy, kw).costPerHour, directSolve(fleet, inputs, kw).costPerHour];
    return isClose(found, optimum) ? [] : [`at ${kw} kW the cost is ${found}, and the optimum ${optimum}`];
  });
}

/** Each limit's distance from being broken in a power flow: in pu, or as a share of the rating. */
export function roomAt(fleet, inputs, strategy, instructionKw, model = 'AC') {
  const { network } = fleet;
  const flow = allocationPowerFlow(fleet, inputs, setpointsAt(strategy, instructionKw), model);
  const relaxed = new Map(strategy.relaxedLimits.map(({ kind, name, value }) => [`${kind} ${name}`, value]));
  const voltages = network.buses.flatMap((bus, i) => {
    if (bus.name === network.slackBus || bus.slackVoltagePu) return [];
    const low = relaxed.get(`MIN_VOLTAGE ${bus.name}`) ?? bus.minVoltagePu ?? network.minVoltagePu;
    const high = relaxed.get(`MAX_VOLTAGE ${bus.name}`) ?? bus.maxVoltagePu ?? network.maxVoltagePu;
    return [flow.buses[i].voltagePu - low, high - flow.buses[i].voltagePu];
  });
  const ratings = network.lines.map(
    (line, i) =>
      1 - flow.lines[i].flowKva / (relaxed.get(`LINE_RATING ${line.name}`) ?? line.ratingKva ?? Infinity),
  );
  return { voltagePu: Math.min(...voltages), ratingShare: Math.min(...ratings) };
}

/** What `AC_SAFE` promises: no limit is broken, and one is close wherever the network ends the range. */
export function acFaults(fleet, inputs, strategy, instructionsKw = instructionsAround(strategy)) {
  const faults = instructionsKw.flatMap((kw) => {
    const room = roomAt(fleet, inputs, strategy, kw);
    return room.voltagePu >= -1e-4 && room.ratingShare >= -1e-3
      ? []
      : [`at ${kw} kW the room is ${JSON.stringify(room)}`];
  });
  const { conditions, conditionIndex, minKw, maxKw } = strategy;
  for (const [region, kw] of [
    [0, minKw - 1],
    [-1, maxKw + 1],
  ]) {
    if (conditions[conditionIndex.at(region)].bindingLimits.length === 0) continue;
    const room = roomAt(fleet, inputs, strategy, kw);
    if (room.voltagePu > 0.002 && room.ratingShare > 0.015)
      faults.push(`the range ends near ${kw} kW with ${JSON.stringify(room)} to spare`);
  }
  return faults;
}
