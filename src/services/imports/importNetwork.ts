import type { Der } from '../../dispatch/der.js';
import type { FeederOptions } from '../../formats/feeder/feederDraft.js';
import { type NetworkSummary, summarizeNetwork } from '../../formats/feeder/summarizeNetwork.js';
import type { UserFile } from '../../formats/userFile.js';
import type { Network } from '../../grid/network.js';
import { type PowerFlow, powerFlow, PowerFlowDivergedError } from '../../grid/powerFlow.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { authorize } from '../access/authorize.js';
import type { NetworkChange } from '../networks/changeNetwork.js';
import { createNetwork } from '../networks/createNetwork.js';
import { findNetworks } from '../networks/findNetworks.js';
import { replaceNetwork } from '../networks/replaceNetwork.js';
import { readInThread } from './readInThread.js';

export interface NetworkImport {
  file: UserFile;
  options: FeederOptions & { name?: string; busesFile?: UserFile };
  /** The network to replace. */
  networkId?: string;
  dryRun: boolean;
}

export interface NetworkPreview extends NetworkSummary, Partial<Pick<PowerFlow, 'lossKw' | 'minVoltagePu'>> {
  ders: Der[];
}

export async function importNetwork(
  context: Context,
  { file, options, networkId, dryRun }: NetworkImport,
): Promise<Partial<NetworkChange> & { preview: NetworkPreview; warnings: string[] }> {
  authorize(context, 'network:write');
  if (networkId !== undefined && !(await findNetworks(context, [networkId]))[0]) {
    throw notFound('network', networkId, ['networkId']);
  }
  const { network: read, ders, warnings } = await readInThread(context, 'feeder', file, options);
  const network = { ...read, name: options.name ?? read.name };
  const preview = { ...summarizeNetwork(network), ...nominalFlow(network, warnings), ders };

  const write = { action: 'networkImport', dryRun };
  const change = await (networkId === undefined
    ? createNetwork(context, network, write)
    : replaceNetwork(context, networkId, network, write));
  return { ...change, preview, warnings };
}

function nominalFlow(network: Network, warnings: string[]): PowerFlow | undefined {
  try {
    const flow = powerFlow(network, 'AC');
    if (flow.violations.length > 0)
      warnings.push(`At nominal load, ${flow.violations.length} of the network's limits are broken.`);
    return flow;
  } catch (error) {
    if (!(error instanceof PowerFlowDivergedError)) throw error;
    warnings.push(`${error.message} Check the units.`);
  }
}
