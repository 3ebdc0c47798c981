import type { Network } from '../../grid/network.js';
import type { Context } from '../context.js';
import type { WriteOptions } from '../planning/changeVpp.js';
import { changeNetwork, type NetworkChange } from './changeNetwork.js';

/** It keeps its name unless the new one has its own. */
export function replaceNetwork(
  context: Context,
  id: string,
  network: Network,
  { action = 'networkUpdate', dryRun }: WriteOptions = {},
): Promise<NetworkChange> {
  const change = { action, dryRun, details: { buses: network.buses.length } };
  return changeNetwork(context, id, change, ({ name }) => ({ ...network, name: network.name ?? name }));
}
