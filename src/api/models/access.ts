import type { Principal } from '../../services/access/principal.js';
import type { ApiKey, AuditEntry } from '../../store/generated/client.js';

export type ViewerModel = Principal;
export type ApiKeyModel = ApiKey;
export type AuditEntryModel = AuditEntry;
