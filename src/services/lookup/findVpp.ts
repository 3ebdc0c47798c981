import type { MaybePromise } from '../../store/cache/maybePromise.js';
import { vpps } from '../../store/cache/sources.js';
import type { Vpp } from '../../store/generated/client.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';

/** Anything else is no VPP's id, and must not take up the cache or spoil a read that others share. */
const UUID = /^[\da-f-]{36}$/;

export function findVpp(context: Context, id: string): MaybePromise<Vpp | null> {
  const tenantId = authorize(context, 'vpp:read');
  return UUID.test(id) && canSeeVpp(context, id) ? context.cache.get(vpps, tenantId, id, id) : null;
}
