import type { Series } from '../../dispatch/case.js';
import type { Tx } from '../database.js';
import type { OperatingDay } from '../generated/client.js';

/** One that came with its day has no time of issue, and gives way to any report. */
type StoredProfile = [name: string, series: Series, issuedAtMs?: number];

export function profilesOf({ profiles }: Pick<OperatingDay, 'profiles'>): Record<string, Series> {
  return Object.fromEntries(profiles as StoredProfile[]);
}

/**
 * Replaces some of a day's profiles, and removes those that are null. A `dated` report leaves alone those
 * that were issued after it, and any other counts as the newest.
 */
export async function saveProfiles(
  tx: Tx,
  day: Pick<OperatingDay, 'vppId' | 'date' | 'profiles'>,
  given: Record<string, Series | null>,
  { issuedAt, dated }: { issuedAt: Date; dated: boolean },
): Promise<void> {
  const byName = new Map((day.profiles as StoredProfile[]).map((profile) => [profile[0], profile]));
  for (const [name, series] of Object.entries(given)) {
    const storedAtMs = byName.get(name)?.[2] ?? -Infinity;
    if (dated && storedAtMs > issuedAt.getTime()) continue;
    if (series === null) byName.delete(name);
    else byName.set(name, [name, series, Math.max(storedAtMs, issuedAt.getTime())]);
  }
  await tx.$executeRaw`
    UPDATE "OperatingDay" SET profiles = ${JSON.stringify([...byName.values()])}::jsonb
    WHERE "vppId" = ${day.vppId} AND date = ${day.date}`;
}
