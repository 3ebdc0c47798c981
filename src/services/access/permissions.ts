import type { Role } from '../../store/generated/client.js';

interface Rule {
  /** The lowest role that has the permission. */
  role: Role;
  /** It reaches beyond single VPPs, so a confined credential never has it. */
  tenantWide?: true;
}

export const ROLES_BY_RANK: Role[] = ['VIEWER', 'OPERATOR', 'ADMIN'];

/** Everything that a tenant's credential can be allowed to do. What is not here, nobody may do. */
export const permissions = {
  'tenant:read': { role: 'VIEWER' },
  'vpp:read': { role: 'VIEWER' },
  'network:read': { role: 'VIEWER' },
  'vpp:operate': { role: 'OPERATOR' },
  'dispatch:create': { role: 'OPERATOR' },
  'vpp:configure': { role: 'ADMIN' },
  'vpp:create': { role: 'ADMIN', tenantWide: true },
  'network:write': { role: 'ADMIN', tenantWide: true },
  'webhook:manage': { role: 'ADMIN', tenantWide: true },
  'apiKey:manage': { role: 'ADMIN', tenantWide: true },
  'audit:read': { role: 'ADMIN', tenantWide: true },
} as const satisfies Record<string, Rule>;

export type Permission = keyof typeof permissions;

export function ruleOf(permission: Permission): Rule {
  return permissions[permission];
}
