import { createApiKey, listApiKeys, revokeApiKey, rotateApiKey } from '../../services/access/apiKeys.js';
import { listAuditEntries } from '../../services/access/audit.js';
import {
  createTenant,
  deleteTenant,
  listTenants,
  ownTenant,
  renameTenant,
} from '../../services/access/tenants.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadPage, pageOf, paginate } from '../paginate.js';
import { toPayload } from '../toPayload.js';

export const accessResolvers: Resolvers = {
  Query: {
    viewer: (_, __, { principal }) => principal,
    tenants: async (_, args, context) => paginate(await listTenants(context), args),
    apiKeys: (_, args, context) => loadPage(args, (page) => listApiKeys(context, page)),
    async auditEntries(_, { first, ...query }, context) {
      const { take } = pageOf({ first });
      const { nodes: found, totalCount } = await listAuditEntries(context, query, take + 1);
      const nodes = found.slice(0, take);
      return {
        nodes,
        totalCount,
        pageInfo: { hasNextPage: found.length > take, endCursor: nodes.at(-1)?.id },
      };
    },
  },
  Mutation: {
    tenantCreate: (_, { name }, context) => toPayload(() => createTenant(context, name)),
    tenantUpdate: (_, { id, name }, context) => toPayload(() => renameTenant(context, id, name)),
    tenantDelete: (_, { id }, context) => toPayload(() => deleteTenant(context, id)),
    apiKeyCreate: (_, { input }, context) => toPayload(() => createApiKey(context, input)),
    apiKeyRotate: (_, { id, graceSeconds }, context) =>
      toPayload(() => rotateApiKey(context, id, graceSeconds)),
    apiKeyRevoke: (_, { id }, context) => toPayload(() => revokeApiKey(context, id)),
  },
  Viewer: {
    tenant: ({ tenantId }, _, context) => (tenantId ? ownTenant(context) : null),
  },
  ApiKey: {
    vppIds: ({ confined, vppIds }) => (confined ? vppIds : null),
  },
};
