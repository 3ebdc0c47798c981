import type { Tx } from '../database.js';
import { askedWindows, type HistoryWindow, HOURS, IN_WINDOW } from './historyWindows.js';

export interface DayTotal {
  date: string;
  dispatchCount: number;
  instructedKwh: number;
  deliveredKwh: number;
  shortfallKwh: number;
  meteredKwh: number | null;
  penalty: number;
  cost: number;
}

export async function totalsByDay(tx: Tx, windows: readonly HistoryWindow[]): Promise<DayTotal[][]> {
  const rows = await tx.$queryRaw<(DayTotal & { position: number })[]>`
    SELECT position, date, count(*)::int AS "dispatchCount",
      sum("instructionKw" * ${HOURS}) AS "instructedKwh",
      sum("deliveredKw" * ${HOURS}) AS "deliveredKwh",
      sum("shortfallKw" * ${HOURS}) AS "shortfallKwh",
      sum(coalesce("meteredKw", "readingsKw") * ${HOURS}) AS "meteredKwh",
      sum("penaltyPerHour" * ${HOURS}) AS penalty,
      sum("startCost" + "runningCostPerHour" * ${HOURS}) AS cost
    FROM ${askedWindows(windows)} JOIN "Dispatch" ON ${IN_WINDOW}
    GROUP BY position, date ORDER BY date`;
  const totals = windows.map((): DayTotal[] => []);
  for (const row of rows) totals[row.position].push(row);
  return totals;
}
