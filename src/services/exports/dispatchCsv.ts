import { type CsvCell, writeCsv } from '../../formats/writeCsv.js';
import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import type { DispatchSetpoints } from '../../store/dispatches/loadDispatchSetpoints.js';
import type { Context } from '../context.js';
import { type DerFilter, selectDers } from '../lookup/selectDers.js';
import { COST_PER_ROW } from './strategyCsv.js';

const DISPATCH_COLUMNS = [
  'id',
  'idempotencyKey',
  'date',
  'startsAt',
  'endsAt',
  'instructionKw',
  'status',
  'deliveredKw',
  'shortfallKw',
  'meteredKw',
  'costPerHour',
  'deliveredKwh',
  'cost',
] as const;

export function exportDispatches(dispatches: RecordedDispatch[]): string {
  return writeCsv(
    [...DISPATCH_COLUMNS, 'strategyVersion'],
    dispatches.map((dispatch) => [
      ...DISPATCH_COLUMNS.map((column) => dispatch[column]),
      dispatch.strategy.version,
    ]),
  );
}

export function exportDispatchSetpoints(
  context: Context,
  dispatches: (RecordedDispatch & { setpoints: DispatchSetpoints })[],
  filter?: DerFilter | null,
): string {
  const rows = dispatches.flatMap(({ id, startsAt, endsAt, setpoints: { ders, setpointsKw, meteredKw } }) => {
    const chosen = selectDers(context, ders, filter);
    context.spend(COST_PER_ROW * chosen.length);
    return chosen.map((i): CsvCell[] => [
      id,
      startsAt,
      endsAt,
      ders[i].name,
      ders[i].kind,
      setpointsKw[i],
      meteredKw.get(i),
    ]);
  });
  return writeCsv(['dispatchId', 'startsAt', 'endsAt', 'der', 'kind', 'setpointKw', 'meteredKw'], rows);
}
