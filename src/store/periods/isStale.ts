import type { Period } from '../generated/client.js';

/** Whether a period lacks a strategy for its present inputs. */
export function isStale({
  builtRevision,
  wantedRevision,
}: Pick<Period, 'builtRevision' | 'wantedRevision'>): boolean {
  return builtRevision < wantedRevision;
}
