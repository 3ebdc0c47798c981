import type { Series } from '../../dispatch/case.js';
import type { Tx } from '../database.js';
import type { OperatingDay } from '../generated/client.js';

export function profilesOf({ profiles }: Pick<OperatingDay, 'profiles'>): Record<string, Series> {
  return Object.fromEntries(profiles as [string, Series][]);
}

export async function saveProfiles(tx: Tx, dayId: string, profiles: Record<string, Series>): Promise<void> {
  await tx.$executeRaw`
    UPDATE "OperatingDay" SET profiles = ${JSON.stringify(Object.entries(profiles))}::jsonb WHERE id = ${dayId}`;
}
