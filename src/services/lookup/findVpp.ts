import { andThen, type MaybePromise } from '../../store/cache/maybePromise.js';
import { vpps } from '../../store/cache/sources.js';
import type { Vpp } from '../../store/generated/client.js';
import { authorize, canSeeVpp } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';

/** Anything else is no VPP's id, and must not take up the cache or spoil a read that others share. */
const UUID = /^[\da-f-]{36}$/;

export function findVpp(context: Context, id: string): MaybePromise<Vpp | null> {
  const tenantId = authorize(context, 'vpp:read');
  return UUID.test(id) && canSeeVpp(context, id) ? context.cache.get(vpps, tenantId, id, id) : null;
}

/** The VPP that something belongs to, which is missing only if it has just been deleted. */
export function requireVpp(context: Context, id: string): MaybePromise<Vpp> {
  return andThen(findVpp(context, id), (vpp) => vpp ?? Promise.reject(notFound('VPP', id)));
}
