import { useSyncExternalStore } from 'react';

const STORED_AS = 'vpp-atlas-key';

export interface Session {
  /** An API key or a JWT. */
  key: string | null;
  /** Why the server ended the last session. */
  refusal?: string;
}

let session: Session = { key: sessionStorage.getItem(STORED_AS) };
const listeners = new Set<() => void>();

function change(next: Session): void {
  session = next;
  if (next.key === null) sessionStorage.removeItem(STORED_AS);
  else sessionStorage.setItem(STORED_AS, next.key);
  for (const listener of listeners) listener();
}

function listen(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function signIn(key: string): void {
  // A header cannot carry other characters, so such a key would look like a lost connection.
  if (/^[!-~]+$/.test(key)) change({ key });
  else signOut('That is not a key: it is empty, or holds spaces or unusual characters.');
}

export function signOut(refusal?: string): void {
  change({ key: null, refusal });
}

export function authorization(): string {
  return `Bearer ${session.key}`;
}

export function useSession(): Session {
  return useSyncExternalStore(listen, () => session);
}

/** Signs in from `#key=...`, and takes the key out of the address bar. */
export function adoptKeyFromLink(): void {
  const key = new URLSearchParams(location.hash.slice(1)).get('key');
  if (key === null) return;
  location.replace('#/');
  signIn(key);
}
