import { NO_PARENT, type Feeder, type NodeLoads } from './feeder.js';

/** What a sweep finds for each node: its level, and what the series part of its line delivers to it. */
export interface Flow {
  level: Float64Array;
  flowKw: Float64Array;
  flowKvar: Float64Array;
}

export function emptyFlow(nodeCount: number): Flow {
  return {
    level: new Float64Array(nodeCount),
    flowKw: new Float64Array(nodeCount),
    flowKvar: new Float64Array(nodeCount),
  };
}

/** What the shunts at each node draw: at 1 pu, or for each unit of level. */
export function shuntLoads({ network, nodes }: Feeder, per: 'NOMINAL_VOLTAGE' | 'LEVEL'): NodeLoads {
  const loads = { kw: new Float64Array(nodes.length), kvar: new Float64Array(nodes.length) };
  const add = (
    node: number,
    shunt: { shuntKw?: number; shuntKvar?: number },
    share: number,
    gain: number,
  ): void => {
    const scale = per === 'LEVEL' ? share * gain : share;
    loads.kw[node] += scale * (shunt.shuntKw ?? 0);
    loads.kvar[node] += scale * (shunt.shuntKvar ?? 0);
  };
  nodes.forEach(({ busIndex, parent, line, gain, lineGain }, node) => {
    add(node, network.buses[busIndex], 1, gain);
    if (!line) return;
    add(node, line, 0.5, lineGain);
    add(parent, line, 0.5, lineGain);
  });
  return loads;
}

/**
 * The change of LinDistFlow's flows and levels for a change of loads, which the caller puts in
 * `flowKw` and `flowKvar`. A line carries all that is drawn below it, without loss.
 */
export function sweepLinear(
  { parent, resistance, reactance }: Feeder,
  { level, flowKw, flowKvar }: Flow,
): void {
  for (let node = parent.length - 1; node >= 0; node--) {
    const above = parent[node];
    if (above === NO_PARENT) continue;
    flowKw[above] += flowKw[node];
    flowKvar[above] += flowKvar[node];
  }
  for (let node = 0; node < parent.length; node++) {
    const above = parent[node];
    level[node] =
      above === NO_PARENT
        ? 0
        : level[above] - 2 * (resistance[node] * flowKw[node] + reactance[node] * flowKvar[node]);
  }
}

/** LinDistFlow. Shunts draw what they would at 1 pu. */
export function linearFlow(feeder: Feeder, loads: NodeLoads): Flow {
  const { kw: flowKw, kvar: flowKvar } = shuntLoads(feeder, 'NOMINAL_VOLTAGE');
  for (let node = 0; node < flowKw.length; node++) {
    flowKw[node] += loads.kw[node];
    flowKvar[node] += loads.kvar[node];
  }
  const flow = { level: new Float64Array(flowKw.length), flowKw, flowKvar };
  sweepLinear(feeder, flow);
  feeder.nodes.forEach(({ slackLevel }, node) => (flow.level[node] += slackLevel));
  return flow;
}
