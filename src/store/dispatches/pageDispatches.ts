import type { Tx } from '../database.js';
import { Prisma } from '../generated/client.js';
import { askedWindows, type HistoryWindow, IN_WINDOW } from './historyWindows.js';
import { loadDispatches, type RecordedDispatch } from './loadDispatches.js';

export interface HistoryPage extends HistoryWindow {
  reverse?: boolean;
  take: number;
  /** The last dispatch of the page before. An offset would slip as new ones are recorded. */
  afterId?: string;
}

export interface DispatchPage {
  nodes: RecordedDispatch[];
  totalCount: number;
  hasMore: boolean;
}

function idsInOrder(order: 'ASC' | 'DESC'): Prisma.Sql {
  const [direction, beyond] = [order, order === 'ASC' ? '>' : '<'].map(Prisma.raw);
  return Prisma.sql`ARRAY(
    SELECT id FROM "Dispatch"
    WHERE ${IN_WINDOW} AND (item->>'afterId' IS NULL OR ("startsAt", sequence) ${beyond} (
      SELECT "startsAt", sequence FROM "Dispatch" WHERE id = item->>'afterId' AND "vppId" = asked.vpp
    ))
    ORDER BY "startsAt" ${direction}, sequence ${direction} LIMIT (item->>'take')::bigint + 1
  )`;
}

export async function pageDispatches(tx: Tx, pages: readonly HistoryPage[]): Promise<DispatchPage[]> {
  const rows = await tx.$queryRaw<{ ids: string[]; totalCount: number }[]>`
    SELECT CASE WHEN (item->>'reverse')::bool THEN ${idsInOrder('DESC')} ELSE ${idsInOrder('ASC')} END AS ids,
      (SELECT count(*)::int FROM "Dispatch" WHERE ${IN_WINDOW}) AS "totalCount"
    FROM ${askedWindows(pages)} ORDER BY position`;
  const dispatches = await loadDispatches(tx, { id: { in: [...new Set(rows.flatMap((row) => row.ids))] } });
  const dispatchOfId = new Map(dispatches.map((dispatch) => [dispatch.id, dispatch]));
  return rows.map(({ ids, totalCount }, i) => ({
    nodes: ids.slice(0, pages[i].take).map((id) => dispatchOfId.get(id)!),
    totalCount,
    hasMore: ids.length > pages[i].take,
  }));
}
