import { randomUUID } from 'node:crypto';
import { checkValue } from '../../formats/case/checkFields.js';
import { name as nameSchema } from '../../formats/case/fields.js';
import { Place } from '../../formats/case/place.js';
import { announceDeletion } from '../../store/events/appendEvent.js';
import type { Tenant } from '../../store/generated/client.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { issueKey } from './apiKeys.js';
import { audit } from './audit.js';
import { authorize, authorizeRoot } from './authorize.js';

export function ownTenant(context: Context): Promise<Tenant | null> {
  const id = authorize(context, 'tenant:read');
  return context.db.withTenant(id, (tx) => tx.tenant.findUnique({ where: { id } }));
}

export function listTenants(context: Context): Promise<Tenant[]> {
  authorizeRoot(context);
  return context.db.listTenants();
}

export function createTenant(
  context: Context,
  name: string,
): Promise<{ tenant: Tenant; apiKeySecret: string }> {
  authorizeRoot(context);
  checkName(name);
  return context.db.withTenant(randomUUID(), async (tx) => {
    const tenant = await tx.tenant.create({ data: { id: tx.tenantId, name } });
    const { apiKeySecret } = await issueKey(tx, { name: 'First key', role: 'ADMIN' });
    await audit(tx, context, { action: 'tenantCreate', targetId: tenant.id, details: { name } });
    return { tenant, apiKeySecret };
  });
}

export function renameTenant(context: Context, id: string, name: string): Promise<{ tenant: Tenant }> {
  authorizeRoot(context);
  checkName(name);
  return context.db.withTenant(id, async (tx) => {
    const [tenant] = await tx.tenant.updateManyAndReturn({ where: { id }, data: { name } });
    if (!tenant) throw notFound('tenant', id, ['id']);
    await audit(tx, context, { action: 'tenantUpdate', targetId: id, details: { name } });
    return { tenant };
  });
}

export async function deleteTenant(context: Context, id: string): Promise<{ deletedId: string }> {
  authorizeRoot(context);
  await context.db.withTenant(id, async (tx) => {
    const { count } = await tx.tenant.deleteMany({ where: { id } });
    if (count === 0) throw notFound('tenant', id, ['id']);
    await announceDeletion(tx);
  });
  context.feed.forget(id);
  // Its audit log went with it.
  context.log.info({ tenantId: id }, 'Deleted a tenant');
  return { deletedId: id };
}

function checkName(name: string): void {
  const place = new Place('The tenant');
  checkValue(nameSchema, name, place, ['name']);
  place.throwIssues();
}
