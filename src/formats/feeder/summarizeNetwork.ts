import type { Network } from '../../grid/network.js';
import { slackBusNames } from '../../grid/topologyIssues.js';
import { tidyNumber } from '../tidy.js';

/** The figures by which a person recognises their feeder, or a wrong unit. */
export interface NetworkSummary {
  name?: string;
  busCount: number;
  lineCount: number;
  slackBuses: string[];
  /** Highest first. */
  voltageLevelsKv: number[];
  loadKw: number;
  loadKvar: number;
}

export function summarizeNetwork(network: Network): NetworkSummary {
  const { name, buses, lines, baseKv } = network;
  return {
    name,
    busCount: buses.length,
    lineCount: lines.length,
    slackBuses: slackBusNames(network),
    voltageLevelsKv: [...new Set(buses.map((bus) => bus.baseKv ?? baseKv))].sort((a, b) => b - a),
    loadKw: tidyNumber(buses.reduce((sumKw, bus) => sumKw + bus.loadKw, 0)),
    loadKvar: tidyNumber(buses.reduce((sumKvar, bus) => sumKvar + bus.loadKvar, 0)),
  };
}
