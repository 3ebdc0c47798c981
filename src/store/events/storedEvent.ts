import type { Event } from '../generated/client.js';

export interface NewEvent {
  vppId: string | null;
  type: string;
  /** Must survive JSON. */
  payload: unknown;
}

export interface StoredEvent extends NewEvent {
  tenantId: string;
  /** Counts the tenant's events from 1, in commit order. */
  sequence: number;
  cursor: string;
  occurredAt: Date;
}

export function toStoredEvent(row: Event): StoredEvent {
  return { ...row, sequence: Number(row.sequence), cursor: String(row.sequence) };
}
