import type { Role } from '../../store/generated/client.js';

/** Who is asking. */
export interface Principal {
  kind: 'ANONYMOUS' | 'ROOT' | 'API_KEY' | 'TOKEN' | 'SYSTEM';
  /** A key's id or a token's subject. */
  id: string;
  name: string;
  tenantId?: string;
  role?: Role;
  /** When present, the only VPPs that exist as far as this principal can tell. */
  vppIds?: string[];
  expiresAt?: Date;
}

export const ANONYMOUS: Principal = { kind: 'ANONYMOUS', id: 'anonymous', name: 'anonymous' };
export const ROOT: Principal = { kind: 'ROOT', id: 'root', name: 'root' };
