import { randomUUID } from 'node:crypto';
import type { Tx } from '../../store/database.js';
import { appendEvent } from '../../store/events/appendEvent.js';
import type { Prisma, Vpp } from '../../store/generated/client.js';
import { lockVpp } from '../../store/locks.js';
import { audit, type Change } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Permission } from '../access/permissions.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { settleState } from './checkpoints.js';

/** For a change that several mutations make. */
export interface WriteOptions {
  /** The mutation's name, for the audit log. */
  action?: string;
  /** Checks everything and stores nothing. */
  dryRun?: boolean;
}

/** The frame of every change to a VPP: authorised, in one transaction, under the VPP's lock, and audited. */
export function changeVpp<Result>(
  context: Context,
  permission: Permission,
  { dryRun, ...change }: Change & WriteOptions & { vppId: string },
  work: (tx: Tx, vpp: Vpp) => Promise<Result>,
): Promise<Result> {
  return context.db.withTenant(authorize(context, permission, change.vppId), async (tx) => {
    const result = await work(tx, await lockForChange(tx, context, change.vppId));
    if (!dryRun) await audit(tx, context, { targetId: change.vppId, ...change });
    return result;
  });
}

export async function lockForChange(tx: Tx, { clock }: Context, vppId: string): Promise<Vpp> {
  const vpp = await lockVpp(tx, vppId);
  if (!vpp) throw notFound('VPP', vppId, ['vppId']);
  await settleState(tx, vpp, clock.now());
  return vpp;
}

/**
 * Call this once a VPP's DERs or network are changed, or to change its own fields, and go on with its
 * result.
 */
export function renewFleet(tx: Tx, vpp: Vpp, data: Prisma.VppUncheckedUpdateInput = {}): Promise<Vpp> {
  announceChange(tx, vpp.id);
  return tx.vpp.update({ where: { id: vpp.id }, data: { ...data, fleetId: randomUUID() } });
}

/** Makes every process forget what it holds of a VPP for look-ups. */
export function announceChange(tx: Tx, vppId: string): void {
  appendEvent(tx, { vppId, type: 'VPP_CHANGED', payload: {} });
}
