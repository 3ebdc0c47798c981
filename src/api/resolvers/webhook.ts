import { findVpp } from '../../services/lookup/findVpp.js';
import { listDeliveries, retryDelivery } from '../../services/webhooks/deliveryLog.js';
import {
  createWebhook,
  deleteWebhook,
  findWebhook,
  listWebhooks,
  rotateWebhookSecret,
  updateWebhook,
} from '../../services/webhooks/webhooks.js';
import { defineLoader } from '../defineLoader.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadPage } from '../paginate.js';
import { toPayload } from '../toPayload.js';

const loadDeliveries = defineLoader(listDeliveries);

export const webhookResolvers: Resolvers = {
  Query: {
    webhook: (_, { id }, context) => findWebhook(context, id),
    webhooks: (_, __, context) => listWebhooks(context),
  },
  Mutation: {
    webhookCreate: (_, { input }, context) =>
      toPayload(() => createWebhook(context, { ...input, topics: input.topics! })),
    webhookUpdate: (_, { id, input }, context) => toPayload(() => updateWebhook(context, id, input)),
    webhookSecretRotate: (_, { id }, context) => toPayload(() => rotateWebhookSecret(context, id)),
    webhookDelete: (_, { id }, context) => toPayload(() => deleteWebhook(context, id)),
    webhookDeliveryRetry: (_, { id }, context) => toPayload(() => retryDelivery(context, id)),
  },
  Webhook: {
    vpp: ({ vppId }, _, context) => (vppId ? findVpp(context, vppId) : null),
    deliveries: ({ id }, args, context) =>
      loadPage(args, (page) => loadDeliveries(context, { webhookId: id, status: args.status, ...page })),
  },
};
