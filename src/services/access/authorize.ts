import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';
import { type Permission, ROLES_BY_RANK, ruleOf } from './permissions.js';

type Caller = Pick<Context, 'principal'>;

/** Returns the caller's tenant, or throws. A VPP outside the caller's confinement is simply not found. */
export function authorize(context: Caller, permission: Permission, vppId?: string): string {
  const { tenantId, role, vppIds } = context.principal;
  const rule = ruleOf(permission);
  if (!tenantId || !role)
    throw refusal(context, "This needs a tenant's key. The root key only manages tenants.");
  if (ROLES_BY_RANK.indexOf(role) < ROLES_BY_RANK.indexOf(rule.role)) {
    throw refusal(context, `This needs the role ${rule.role}, and the credential has ${role}.`);
  }
  if (rule.tenantWide && vppIds)
    throw refusal(context, 'This needs a credential that is not confined to some VPPs.');
  if (vppId !== undefined && !canSeeVpp(context, vppId)) throw notFound('VPP', vppId, ['vppId']);
  return tenantId;
}

export function authorizeRoot(context: Caller): void {
  if (context.principal.kind !== 'ROOT') throw refusal(context, 'This needs the root key.');
}

export function canSeeVpp({ principal }: Caller, vppId: string): boolean {
  return principal.vppIds?.includes(vppId) ?? true;
}

/** Undefined when the caller sees all of its tenant's VPPs. */
export function visibleVppIds({ principal }: Caller): string[] | undefined {
  return principal.vppIds;
}

export function unauthenticated(message = 'Send a key as "Authorization: Bearer KEY".'): ServiceError {
  return new ServiceError('UNAUTHENTICATED', message);
}

function refusal({ principal }: Caller, message: string): ServiceError {
  return principal.kind === 'ANONYMOUS' ? unauthenticated() : new ServiceError('FORBIDDEN', message);
}
