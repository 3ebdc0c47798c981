import { summarizeNetwork } from '../../formats/feeder/summarizeNetwork.js';
import type { Network } from '../../grid/network.js';
import { type PowerFlow, powerFlow } from '../../grid/powerFlow.js';
import { type FeederFileOptions, readFeederFiles } from '../input/readFeederFiles.js';
import { formatNumber } from '../output/formatNumber.js';
import { formatPowerFlow } from '../output/formatPowerFlow.js';
import { formatDers, formatNetwork } from '../output/formatPreviews.js';
import { formatTable } from '../output/formatTable.js';
import { printWarnings } from '../output/printWarnings.js';

export async function showNetwork(
  path: string,
  options: FeederFileOptions & { details?: boolean; json?: boolean },
): Promise<void> {
  const { network, ders, warnings } = await readFeederFiles(path, options);
  if (options.json) {
    return console.log(JSON.stringify({ network, ders, warnings, powerFlow: powerFlow(network, 'AC') }));
  }
  // These come first, since they tell why a power flow does not converge.
  printWarnings(warnings);
  console.log(formatNetwork(summarizeNetwork(network)));
  const flow = powerFlow(network, 'AC');
  console.log(`\nAC power flow at nominal load\n${formatPowerFlow(flow)}`);
  if (ders.length > 0) console.log(`\nGenerators and storage\n${formatDers(ders, ders.length)}`);
  if (options.details) console.log(`\n${formatBuses(network, flow)}\n\n${formatLines(network, flow)}`);
}

function formatBuses({ buses, baseKv }: Network, flow: PowerFlow): string {
  const rows = buses.map((bus, i) => [
    bus.name,
    formatNumber(bus.baseKv ?? baseKv, 3),
    formatNumber(bus.loadKw, 1),
    formatNumber(bus.loadKvar, 1),
    formatNumber(flow.buses[i].voltagePu, 5),
  ]);
  return formatTable(['bus', 'kV', 'load kW', 'load kvar', 'voltage pu'], rows);
}

function formatLines({ lines }: Network, flow: PowerFlow): string {
  const rows = flow.lines.map(({ name, flowKw, flowKvar, lossKw, loading }, i) => [
    name,
    lines[i].from,
    lines[i].to,
    formatNumber(flowKw, 1),
    formatNumber(flowKvar, 1),
    formatNumber(lossKw, 3),
    formatNumber(loading && 100 * loading, 1),
  ]);
  return formatTable(['line', 'from', 'to', 'kW', 'kvar', 'loss kW', 'loading %'], rows);
}
