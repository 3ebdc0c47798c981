import { AcFlow } from './acFlow.js';
import { feederOf, nodeLoadsOf, type BusLoads, type Feeder, type NodeLoads } from './feeder.js';
import { linearFlow, type Flow } from './linearFlow.js';
import type { LimitViolation, Network } from './network.js';

/** A limit that is met to within rounding is not violated. */
const ROUNDING = 1e-7;

export type PowerFlowModel = 'LINEAR' | 'AC';

export interface PowerFlow {
  model: PowerFlowModel;
  /** In lines and transformers. Always 0 in the linear model. */
  lossKw: number;
  /** Drawn from the grid, at all slack buses together. */
  headKw: number;
  headKvar: number;
  minVoltagePu: number;
  maxVoltagePu: number;
  buses: { name: string; voltagePu: number }[];
  lines: LineFlow[];
  violations: LimitViolation[];
}

export interface LineFlow {
  name: string;
  /** At the end nearer the slack, and positive away from it. */
  flowKw: number;
  flowKvar: number;
  /** At the more heavily loaded end. */
  flowKva: number;
  /** 1 at the rating, and `null` where there is none. */
  loading: number | null;
  lossKw: number;
}

export class PowerFlowDivergedError extends Error {
  override readonly name = 'PowerFlowDivergedError';

  constructor() {
    super('The AC power flow did not converge: the network cannot carry these loads.');
  }
}

interface Solved {
  flow: Flow;
  lineAt: (node: number) => Omit<LineFlow, 'name' | 'loading'>;
}

/** The network's state under the given loads, by default its nominal ones. */
export function powerFlow(
  network: Network,
  model: PowerFlowModel,
  loads: BusLoads = nominalLoads(network),
): PowerFlow {
  const feeder = feederOf(network);
  const { flow, lineAt } = (model === 'AC' ? solveAc : solveLinear)(feeder, nodeLoadsOf(feeder, loads));
  const result: PowerFlow = {
    model,
    lossKw: 0,
    headKw: 0,
    headKvar: 0,
    minVoltagePu: Infinity,
    maxVoltagePu: 0,
    buses: new Array(network.buses.length),
    lines: [],
    violations: [],
  };
  const lineIndexOf = new Map(network.lines.map((line, index) => [line, index]));

  feeder.nodes.forEach(({ name, busIndex, line, gain, minVoltagePu, maxVoltagePu, ratingKva }, node) => {
    const voltagePu = Math.sqrt(Math.max(0, gain * flow.level[node]));
    result.buses[busIndex] = { name, voltagePu };
    result.minVoltagePu = Math.min(result.minVoltagePu, voltagePu);
    result.maxVoltagePu = Math.max(result.maxVoltagePu, voltagePu);
    if (!line) {
      result.headKw += flow.flowKw[node];
      result.headKvar += flow.flowKvar[node];
      return;
    }
    const carried = lineAt(node);
    const loading = Number.isFinite(ratingKva) ? carried.flowKva / ratingKva : null;
    result.lines[lineIndexOf.get(line)!] = { name: line.name, ...carried, loading };
    result.lossKw += carried.lossKw;
    if (voltagePu < minVoltagePu - ROUNDING)
      result.violations.push({ kind: 'MIN_VOLTAGE', name, limit: minVoltagePu, value: voltagePu });
    if (voltagePu > maxVoltagePu + ROUNDING)
      result.violations.push({ kind: 'MAX_VOLTAGE', name, limit: maxVoltagePu, value: voltagePu });
    if ((loading ?? 0) > 1 + ROUNDING)
      result.violations.push({
        kind: 'LINE_RATING',
        name: line.name,
        limit: ratingKva,
        value: carried.flowKva,
      });
  });
  return result;
}

function nominalLoads({ buses }: Network): BusLoads {
  return { loadKw: buses.map((bus) => bus.loadKw), loadKvar: buses.map((bus) => bus.loadKvar) };
}

function solveLinear(feeder: Feeder, loads: NodeLoads): Solved {
  const flow = linearFlow(feeder, loads);
  const { flowKw, flowKvar } = flow;
  return {
    flow,
    lineAt: (node) => ({
      flowKw: flowKw[node],
      flowKvar: flowKvar[node],
      flowKva: Math.hypot(flowKw[node], flowKvar[node]),
      lossKw: 0,
    }),
  };
}

function solveAc(feeder: Feeder, loads: NodeLoads): Solved {
  const ac = new AcFlow(feeder);
  if (!ac.solve(loads)) throw new PowerFlowDivergedError();
  return {
    flow: ac.flow,
    lineAt: (node) => ({
      flowKw: ac.intakeKw(node),
      flowKvar: ac.intakeKvar(node),
      flowKva: ac.largestKva(node),
      lossKw: ac.intakeKw(node) - ac.outputKw(node),
    }),
  };
}
