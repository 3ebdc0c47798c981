import type { Tx } from '../../store/database.js';
import type { HistoryWindow } from '../../store/dispatches/historyWindows.js';
import { loadDispatches, type RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import {
  type DispatchSetpoints,
  loadDispatchSetpoints,
} from '../../store/dispatches/loadDispatchSetpoints.js';
import {
  type DispatchPage,
  type HistoryPage,
  pageDispatches,
} from '../../store/dispatches/pageDispatches.js';
import { type DayTotal, totalsByDay } from '../../store/dispatches/totalsByDay.js';
import { countSetpoints, type DerTotal, totalsByDer } from '../../store/dispatches/totalsByDer.js';
import { authorize, visibleVppIds } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound } from '../errors.js';
import { spendOnDers } from '../lookup/spendOnDers.js';

// Each of these answers many requests in one transaction, in their order.

export async function findDispatches(
  context: Context,
  ids: readonly string[],
): Promise<(RecordedDispatch | null)[]> {
  const where = { id: { in: [...ids] }, vppId: { in: visibleVppIds(context) } };
  const found = await read(context, [], (tx) => loadDispatches(tx, where));
  return ids.map((id) => found.find((dispatch) => dispatch.id === id) ?? null);
}

export function listDispatches(context: Context, pages: readonly HistoryPage[]): Promise<DispatchPage[]> {
  return read(context, pages, (tx) => pageDispatches(tx, pages));
}

export async function findSetpoints(
  context: Context,
  dispatches: readonly RecordedDispatch[],
): Promise<(DispatchSetpoints | Error)[]> {
  for (const { derCount } of dispatches) spendOnDers(context, 5 * derCount);
  const ids = dispatches.map(({ id }) => id);
  const found = await read(context, dispatches, (tx) => loadDispatchSetpoints(tx, ids));
  return ids.map((id) => found.get(id) ?? notFound('dispatch', id));
}

export function totalByDay(context: Context, windows: readonly HistoryWindow[]): Promise<DayTotal[][]> {
  return read(context, windows, (tx) => totalsByDay(tx, windows));
}

export function totalByDer(context: Context, windows: readonly HistoryWindow[]): Promise<DerTotal[][]> {
  return read(context, windows, async (tx) => {
    spendOnDers(context, await countSetpoints(tx, windows));
    return totalsByDer(tx, windows);
  });
}

function read<Result>(
  context: Context,
  subjects: readonly { vppId: string }[],
  work: (tx: Tx) => Promise<Result>,
): Promise<Result> {
  for (const { vppId } of subjects) authorize(context, 'vpp:read', vppId);
  return context.db.withTenant(authorize(context, 'vpp:read'), work, { snapshot: true });
}
