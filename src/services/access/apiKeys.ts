import { hash } from 'node:crypto';
import { checkValue } from '../../formats/case/checkFields.js';
import { name as nameSchema, nonNegative } from '../../formats/case/fields.js';
import { Place, quote } from '../../formats/case/place.js';
import type { Tx } from '../../store/database.js';
import { appendEvent } from '../../store/events/appendEvent.js';
import type { ApiKey, Role } from '../../store/generated/client.js';
import { newSecret } from '../../store/storedSecret.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import type { Page, Paged } from '../page.js';
import { audit } from './audit.js';
import { authorize } from './authorize.js';

export const KEY_PREFIX = 'vpa_';
/** Tells every process to forget the tenant's credentials. */
export const KEY_CHANGED = 'API_KEY_CHANGED';

export interface ApiKeyCreateInput {
  name: string;
  role: Role;
  vppIds?: string[] | null;
  expiresAt?: Date | null;
}

export interface IssuedKey {
  apiKey: ApiKey;
  apiKeySecret: string;
}

/** A secret has 192 random bits, so a slow hash would add nothing. */
export function hashSecret(secret: string): string {
  return hash('sha256', secret);
}

export async function issueKey(
  tx: Tx,
  { name, role, vppIds, expiresAt }: ApiKeyCreateInput,
): Promise<IssuedKey> {
  const secret = newSecret(KEY_PREFIX);
  const apiKey = await tx.apiKey.create({
    data: {
      name,
      role,
      expiresAt,
      confined: vppIds != null,
      vppIds: [...new Set(vppIds)],
      secretHash: hashSecret(secret),
      prefix: secret.slice(0, KEY_PREFIX.length + 6),
      createdAt: tx.database.clock.now(),
    },
  });
  return { apiKey, apiKeySecret: secret };
}

export function listApiKeys(context: Context, page: Page): Promise<Paged<ApiKey>> {
  return context.db.withTenant(authorize(context, 'apiKey:manage'), async (tx) => ({
    nodes: await tx.apiKey.findMany({ orderBy: [{ createdAt: 'asc' }, { id: 'asc' }], ...page }),
    totalCount: await tx.apiKey.count(),
  }));
}

export function createApiKey(context: Context, input: ApiKeyCreateInput): Promise<IssuedKey> {
  return context.db.withTenant(authorize(context, 'apiKey:manage'), async (tx) => {
    await checkKey(tx, input, context.clock.now());
    const issued = await issueKey(tx, input);
    await audit(tx, context, { action: 'apiKeyCreate', targetId: issued.apiKey.id, details: input });
    return issued;
  });
}

export function rotateApiKey(context: Context, id: string, graceSeconds: number): Promise<IssuedKey> {
  return context.db.withTenant(authorize(context, 'apiKey:manage'), async (tx) => {
    const place = new Place('The rotation');
    checkValue(nonNegative, graceSeconds, place, ['graceSeconds']);
    place.throwIssues();
    const now = context.clock.now();
    const old = await lockKey(tx, id);
    if (!isLive(old, now))
      throw new ServiceError('INVALID_STATE', 'The key is revoked or has expired.', ['id']);

    const issued = await issueKey(tx, { ...old, vppIds: old.confined ? old.vppIds : null });
    const endsAtMs = Math.min(now.getTime() + graceSeconds * 1000, old.expiresAt?.getTime() ?? Infinity);
    await retireKey(tx, id, graceSeconds > 0 ? { expiresAt: new Date(endsAtMs) } : { revokedAt: now });
    const details = { replacedBy: issued.apiKey.id, graceSeconds };
    await audit(tx, context, { action: 'apiKeyRotate', targetId: id, details });
    return issued;
  });
}

export function revokeApiKey(context: Context, id: string): Promise<{ apiKey: ApiKey }> {
  return context.db.withTenant(authorize(context, 'apiKey:manage'), async (tx) => {
    const now = context.clock.now();
    const key = await lockKey(tx, id);
    if (key.revokedAt) return { apiKey: key };
    const apiKey = await retireKey(tx, id, { revokedAt: now });
    await audit(tx, context, { action: 'apiKeyRevoke', targetId: id });
    return { apiKey };
  });
}

export function isLive({ revokedAt, expiresAt }: ApiKey, now: Date): boolean {
  return !revokedAt && !(expiresAt && expiresAt <= now);
}

async function lockKey(tx: Tx, id: string): Promise<ApiKey> {
  await tx.$executeRaw`SELECT FROM "ApiKey" WHERE id = ${id} FOR UPDATE`;
  const key = await tx.apiKey.findUnique({ where: { id } });
  if (!key) throw notFound('API key', id, ['id']);
  return key;
}

function retireKey(tx: Tx, id: string, data: { expiresAt: Date } | { revokedAt: Date }): Promise<ApiKey> {
  appendEvent(tx, { vppId: null, type: KEY_CHANGED, payload: { id } });
  return tx.apiKey.update({ where: { id }, data });
}

async function checkKey(tx: Tx, { name, vppIds, expiresAt }: ApiKeyCreateInput, now: Date): Promise<void> {
  const place = new Place('The API key', ['input']);
  checkValue(nameSchema, name, place, ['name']);
  if (expiresAt && expiresAt <= now) place.report('INVALID_VALUE', ['expiresAt'], 'must be in the future.');
  if (vppIds?.length === 0) place.report('INVALID_VALUE', ['vppIds'], 'must name a VPP, or be left out.');
  const vpps = vppIds ? await tx.vpp.findMany({ select: { id: true } }) : [];
  const known = new Set(vpps.map(({ id }) => id));
  vppIds?.forEach((id, index) => {
    if (!known.has(id))
      place.report('INVALID_VALUE', ['vppIds', index], `is ${quote(id)}, but there is no such VPP.`);
  });
  place.throwIssues();
}
