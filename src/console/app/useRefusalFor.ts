import { createContext, use } from 'react';
import type { Role } from '../generated/operations.js';

const ROLES_BY_RANK: Role[] = ['VIEWER', 'OPERATOR', 'ADMIN'];

export const RoleContext = createContext<Role>('VIEWER');

/** Why the caller may not take an action that needs this role, or undefined if it may. */
export function useRefusalFor(needed: Role): string | undefined {
  const isAllowed = ROLES_BY_RANK.indexOf(use(RoleContext)) >= ROLES_BY_RANK.indexOf(needed);
  return isAllowed ? undefined : `This needs a key with the role ${needed}.`;
}
