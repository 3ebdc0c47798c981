import type { Tx } from '../../store/database.js';
import type { Webhook, WebhookTopic } from '../../store/generated/client.js';
import { newSecret } from '../../store/storedSecret.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { enforceLimit, notFound } from '../errors.js';
import { checkWebhook } from './checkWebhook.js';
import { SECRET_PREFIX } from './postDelivery.js';

const MOST_WEBHOOKS = 50;
const LANES_PER_TENANT = 4;

interface WebhookWithSecret {
  webhook: Webhook;
  secret: string;
}

export function listWebhooks(context: Context): Promise<Webhook[]> {
  return manage(context, (tx) => tx.webhook.findMany({ orderBy: [{ createdAt: 'asc' }, { id: 'asc' }] }));
}

export function findWebhook(context: Context, id: string): Promise<Webhook | null> {
  return manage(context, (tx) => tx.webhook.findUnique({ where: { id } }));
}

export function createWebhook(
  context: Context,
  { url, topics, vppId }: { url: string; topics: WebhookTopic[]; vppId?: string | null },
): Promise<WebhookWithSecret> {
  return manage(context, async (tx) => {
    if (vppId != null && !(await tx.vpp.count({ where: { id: vppId } })))
      throw notFound('VPP', vppId, ['input', 'vppId']);
    const fields = checkWebhook({ url, topics }, context.config);
    const others = await tx.webhook.findMany({ select: { lane: true } });
    enforceLimit(others.length + 1, MOST_WEBHOOKS, 'webhooks');

    const loads = Array.from(
      { length: LANES_PER_TENANT },
      (_, i) => others.filter(({ lane }) => lane === i).length,
    );
    const lane = loads.indexOf(Math.min(...loads));
    const secret = newSecret(SECRET_PREFIX);
    const webhook = await tx.webhook.create({
      data: { ...fields, vppId, lane, secret, createdAt: context.clock.now() },
    });
    await auditWebhook(tx, context, 'webhookCreate', webhook);
    return { webhook, secret };
  });
}

export function updateWebhook(
  context: Context,
  id: string,
  changes: { url?: string | null; topics?: WebhookTopic[] | null; enabled?: boolean | null },
): Promise<{ webhook: Webhook }> {
  return change(context, 'webhookUpdate', id, (tx) =>
    tx.webhook.update({ where: { id }, data: checkWebhook(withoutNulls(changes), context.config) }),
  );
}

export async function rotateWebhookSecret(context: Context, id: string): Promise<WebhookWithSecret> {
  const secret = newSecret(SECRET_PREFIX);
  const { webhook } = await change(context, 'webhookSecretRotate', id, (tx) =>
    tx.webhook.update({ where: { id }, data: { secret } }),
  );
  return { webhook, secret };
}

export async function deleteWebhook(context: Context, id: string): Promise<{ deletedId: string }> {
  await change(context, 'webhookDelete', id, (tx) => tx.webhook.delete({ where: { id } }));
  return { deletedId: id };
}

function manage<Result>(context: Context, work: (tx: Tx) => Promise<Result>): Promise<Result> {
  return context.db.withTenant(authorize(context, 'webhook:manage'), work);
}

function change(
  context: Context,
  action: string,
  id: string,
  work: (tx: Tx) => Promise<Webhook>,
): Promise<{ webhook: Webhook }> {
  return manage(context, async (tx) => {
    const locked = await tx.$executeRaw`SELECT FROM "Webhook" WHERE id = ${id} FOR NO KEY UPDATE`;
    if (locked === 0) throw notFound('webhook', id, ['id']);
    const webhook = await work(tx);
    await auditWebhook(tx, context, action, webhook);
    return { webhook };
  });
}

/** The rest of a URL often holds the receiver's token. */
function auditWebhook(
  tx: Tx,
  context: Context,
  action: string,
  { id, vppId, url, topics, enabled }: Webhook,
): Promise<void> {
  return audit(tx, context, {
    action,
    targetId: id,
    vppId,
    details: { origin: new URL(url).origin, topics, enabled },
  });
}
