import { createDer } from '../../services/ders/createDer.js';
import { deleteDer } from '../../services/ders/deleteDer.js';
import { findDers } from '../../services/ders/findDers.js';
import { updateDer } from '../../services/ders/updateDer.js';
import { requireVpp } from '../../services/lookup/findVpp.js';
import { selectDers } from '../../services/lookup/selectDers.js';
import { findFleets } from '../../services/vpps/findFleets.js';
import { defineLoader } from '../defineLoader.js';
import type { Resolvers } from '../generated/resolvers.js';
import { paginate } from '../paginate.js';
import { toPayload } from '../toPayload.js';

const loadDer = defineLoader(findDers);
const loadFleet = defineLoader(findFleets);

export const derResolvers: Resolvers = {
  Query: {
    der: (_, { id }, context) => loadDer(context, id),
  },
  Mutation: {
    derCreate: (_, { vppId, input }, context) => toPayload(() => createDer(context, vppId, input)),
    derUpdate: (_, { id, input }, context) => toPayload(() => updateDer(context, id, input)),
    derDelete: (_, { id }, context) => toPayload(() => deleteDer(context, id)),
  },
  Vpp: {
    async ders({ id }, { filter, ...args }, context) {
      const { ders = [] } = (await loadFleet(context, id)) ?? {};
      const page = paginate(selectDers(context, ders, filter), args);
      return { ...page, nodes: page.nodes.map((i) => ders[i]) };
    },
  },
  Der: {
    vpp: ({ vppId }, _, context) => requireVpp(context, vppId),
    costPerKwh: ({ costPerKwh }) => costPerKwh ?? 0,
  },
};
