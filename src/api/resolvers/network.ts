import { createNetwork } from '../../services/networks/createNetwork.js';
import { deleteNetwork } from '../../services/networks/deleteNetwork.js';
import { findNetworks, listNetworks } from '../../services/networks/findNetworks.js';
import { updateNetwork } from '../../services/networks/updateNetwork.js';
import { listVppsOfNetworks } from '../../services/vpps/listVpps.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import { defineLoader } from '../defineLoader.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadPage, paginate } from '../paginate.js';
import { toPayload } from '../toPayload.js';

const loadNetwork = defineLoader(findNetworks);
const loadVpps = defineLoader(listVppsOfNetworks);

export const networkResolvers: Resolvers = {
  Query: {
    network: (_, { id }, context) => loadNetwork(context, id),
    networks: (_, args, context) => loadPage(args, (page) => listNetworks(context, page)),
  },
  Mutation: {
    networkCreate(_, { input: { buses, lines, ...fields } }, context) {
      const network = {
        ...withoutNulls(fields),
        buses: buses.map(withoutNulls),
        lines: lines.map(withoutNulls),
      };
      return toPayload(() => createNetwork(context, network));
    },
    networkUpdate: (_, { id, input }, context) => toPayload(() => updateNetwork(context, id, input)),
    networkDelete: (_, { id }, context) => toPayload(() => deleteNetwork(context, id)),
  },
  Vpp: {
    network: ({ networkId }, _, context) => (networkId ? loadNetwork(context, networkId) : null),
  },
  Network: {
    buses: ({ buses }, args) => paginate(buses, args),
    lines: ({ lines }, args) => paginate(lines, args),
    vpps: async ({ id }, args, context) => paginate(await loadVpps(context, id), args),
  },
};
