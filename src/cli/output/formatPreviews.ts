import type { Der } from '../../dispatch/der.js';
import type { NetworkSummary } from '../../formats/feeder/summarizeNetwork.js';
import type { SeriesSummary } from '../../formats/forecast/readForecast.js';
import { formatNumber } from './formatNumber.js';
import { formatTable } from './formatTable.js';

const MOST_ROWS = 20;

export function formatNetwork(network: NetworkSummary): string {
  const { name, busCount, lineCount, voltageLevelsKv, slackBuses, loadKw, loadKvar } = network;
  const levels = voltageLevelsKv.map((kv) => Number(kv.toPrecision(5))).join(', ');
  return (
    `${name ?? 'Network'}: ${busCount} buses and ${lineCount} lines at ${levels} kV, fed at bus ${slackBuses.join(', ')}\n` +
    `Nominal load: ${formatNumber(loadKw, 1)} kW, ${formatNumber(loadKvar, 1)} kvar`
  );
}

export function formatDers(ders: Der[], totalCount: number): string {
  const rows = ders.map(({ name, kind, bus, maxKw, costPerKwh }) => [
    name,
    kind,
    bus ?? '',
    formatNumber(maxKw, 1),
    formatNumber(costPerKwh, 4),
  ]);
  return firstRows(['DER', 'kind', 'bus', 'max kW', 'cost per kWh'], rows, totalCount);
}

export function formatSeries(series: Omit<SeriesSummary, 'start' | 'end'>[], totalCount: number): string {
  const rows = series.map(({ column, der, bus, profile, field, unit, periodCount, min, mean, max }) => [
    column,
    der ? `DER ${der}` : bus ? `bus ${bus}` : `profile ${profile}`,
    field ?? '',
    String(periodCount),
    ...[min, mean, max].map((value) => formatNumber(value, 3)),
    unit,
  ]);
  return firstRows(['column', 'goes to', 'as', 'periods', 'min', 'mean', 'max', 'unit'], rows, totalCount);
}

function firstRows(header: string[], rows: string[][], totalCount: number): string {
  const more = totalCount > MOST_ROWS ? `\nand ${totalCount - MOST_ROWS} more` : '';
  return formatTable(header, rows.slice(0, MOST_ROWS)) + more;
}
