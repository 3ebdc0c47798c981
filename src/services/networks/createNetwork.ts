import { type Draft, Place } from '../../formats/case/place.js';
import type { Network } from '../../grid/network.js';
import type { StoredNetwork } from '../../store/networks/loadNetworks.js';
import { saveNetwork } from '../../store/networks/saveNetwork.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { WriteOptions } from '../planning/changeVpp.js';
import { acceptNetwork } from './acceptNetwork.js';

export async function createNetwork(
  context: Context,
  given: Draft<Network>,
  { action = 'networkCreate', dryRun }: WriteOptions = {},
): Promise<{ network: StoredNetwork | null }> {
  const tenantId = authorize(context, 'network:write');
  const accepted = acceptNetwork(context, given, new Place('The network', ['input']));
  if (dryRun) return { network: null };

  return context.db.withTenant(tenantId, async (tx) => {
    const network = await saveNetwork(tx, accepted);
    const details = { name: network.name, buses: network.buses.length };
    await audit(tx, context, { action, targetId: network.id, details });
    return { network };
  });
}
