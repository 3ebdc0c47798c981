import { InputError } from './inputError.js';
import type { Line, Network } from './network.js';
import { linesByBus, otherEnd, slackBusNames, topologyIssues } from './topologyIssues.js';

export const NO_PARENT = -1;

/**
 * A network laid out for sweeps. Its buses are *nodes* in depth-first order, siblings by name, so
 * a parent precedes its children and the order in a file changes no rounding. A node also stands
 * for the line that feeds it.
 *
 * Taps are folded into impedances and shunts. What the sweeps call `level` is the squared voltage
 * that a node would have without the taps above it; the real one, in pu², is `gain · level`.
 */
export interface Feeder {
  network: Network;
  nodes: FeederNode[];
  nodeOfBusName: Map<string, number>;
  /** The hot fields of `nodes` again, as columns. */
  parent: Int32Array;
  /** Level lost for each kW and each kvar carried is twice these. */
  resistance: Float64Array;
  reactance: Float64Array;
}

export interface FeederNode {
  name: string;
  busIndex: number;
  parent: number;
  line: Line | null;
  gain: number;
  /** The gain of the line's π section, which lies on the `to` side of its tap. */
  lineGain: number;
  /** The level at this node's slack bus. */
  slackLevel: number;
  minVoltagePu: number;
  maxVoltagePu: number;
  /** Infinite where there is none. */
  ratingKva: number;
}

/** Power drawn at each node. */
export interface NodeLoads {
  kw: Float64Array;
  kvar: Float64Array;
}

/** Power drawn at each bus, in the network's order. */
export interface BusLoads {
  loadKw: ArrayLike<number>;
  loadKvar: ArrayLike<number>;
}

const feeders = new WeakMap<Network, Feeder>();

/** Compiled once for each network object, which must not change afterwards. */
export function feederOf(network: Network): Feeder {
  const feeder = feeders.get(network) ?? compile(network);
  feeders.set(network, feeder);
  return feeder;
}

export function nodeLoadsOf({ nodes }: Feeder, { loadKw, loadKvar }: BusLoads): NodeLoads {
  const loads = { kw: new Float64Array(nodes.length), kvar: new Float64Array(nodes.length) };
  nodes.forEach(({ busIndex }, node) => {
    loads.kw[node] = loadKw[busIndex];
    loads.kvar[node] = loadKvar[busIndex];
  });
  return loads;
}

function compile(network: Network): Feeder {
  const issues = topologyIssues(network);
  if (issues.length > 0) throw new InputError(issues);

  const nodes = depthFirstNodes(network);
  const nodeOfBusName = new Map(nodes.map(({ name }, node) => [name, node]));
  const baseKvOf = (name: string): number =>
    network.buses[nodes[nodeOfBusName.get(name)!].busIndex].baseKv ?? network.baseKv;
  const scaled = (field: 'rOhm' | 'xOhm'): Float64Array =>
    Float64Array.from(nodes, ({ line, lineGain }) =>
      line ? line[field] / (1000 * baseKvOf(line.to) ** 2) / lineGain : 0,
    );
  return {
    network,
    nodes,
    nodeOfBusName,
    parent: Int32Array.from(nodes, (node) => node.parent),
    resistance: scaled('rOhm'),
    reactance: scaled('xOhm'),
  };
}

function depthFirstNodes(network: Network): FeederNode[] {
  const lines = linesByBus(network);
  const busIndexOf = new Map(network.buses.map(({ name }, index) => [name, index]));
  type Visit = Pick<FeederNode, 'name' | 'parent' | 'line'>;
  const lastNameFirst = (a: Visit, b: Visit): number => (a.name < b.name ? 1 : -1);
  const pending = slackBusNames(network)
    .map((name): Visit => ({ name, parent: NO_PARENT, line: null }))
    .sort(lastNameFirst);
  const nodes: FeederNode[] = [];

  for (let visit = pending.pop(); visit; visit = pending.pop()) {
    const { name, parent, line } = visit;
    const busIndex = busIndexOf.get(name)!;
    const bus = network.buses[busIndex];
    const above = line
      ? nodes[parent]
      : { gain: 1, slackLevel: (bus.slackVoltagePu ?? network.slackVoltagePu) ** 2 };
    const tapSquared = (line?.tapRatio ?? 1) ** 2;
    const tapIsAbove = line?.to === name;
    const gain = tapIsAbove ? above.gain / tapSquared : above.gain * tapSquared;
    nodes.push({
      name,
      busIndex,
      parent,
      line,
      gain,
      lineGain: tapIsAbove ? gain : above.gain,
      slackLevel: above.slackLevel,
      minVoltagePu: bus.minVoltagePu ?? network.minVoltagePu,
      maxVoltagePu: bus.maxVoltagePu ?? network.maxVoltagePu,
      ratingKva: line?.ratingKva ?? Infinity,
    });
    const children = (lines.get(name) ?? [])
      .filter((next) => next !== line)
      .map((next): Visit => ({ name: otherEnd(next, name), parent: nodes.length - 1, line: next }));
    for (const child of children.sort(lastNameFirst)) pending.push(child);
  }
  return nodes;
}
