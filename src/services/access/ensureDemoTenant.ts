import type { Services } from '../context.js';
import { hashSecret, isLive, issueKey } from './apiKeys.js';

export const DEMO_TENANT_ID = 'demo';

/** Creates the demo tenant if it is missing. Returns `knownKey` if that still works, or else a new key. */
export function ensureDemoTenant({ db, clock }: Services, knownKey = ''): Promise<string> {
  return db.withTenant(DEMO_TENANT_ID, async (tx) => {
    await tx.tenant.createMany({ data: { id: DEMO_TENANT_ID, name: 'Demo' }, skipDuplicates: true });
    const key = await tx.apiKey.findUnique({ where: { secretHash: hashSecret(knownKey) } });
    if (key && isLive(key, clock.now())) return knownKey;
    return (await issueKey(tx, { name: 'Demo key', role: 'ADMIN' })).apiKeySecret;
  });
}
