import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { periodPath } from '../app/paths.js';
import { useVpp } from '../app/useVpp.js';
import type { PeriodFragment } from '../generated/operations.js';
import { counted, power } from '../text/quantities.js';
import { clockSpan, isPresent } from '../text/times.js';
import { Badge } from '../ui/Badge.js';
import { Card } from '../ui/Card.js';
import { type Column, Table } from '../ui/Table.js';
import { useNow } from '../ui/useNow.js';
import { Freshness } from './Freshness.js';

export function PeriodTable({ periods }: { periods: PeriodFragment[] }): ReactNode {
  const { id, timeZone } = useVpp();
  const nowMs = useNow();
  const figure = (header: string, field: 'minKw' | 'maxKw' | 'baselineKw'): Column<PeriodFragment> => ({
    header,
    isNumeric: true,
    cell: ({ strategy }) => (strategy ? power(strategy[field]) : '–'),
  });
  const columns: Column<PeriodFragment>[] = [
    {
      header: 'Period',
      // The chart is the keyboard's way to a period, and spares it a hundred tab stops.
      cell: (period) => (
        <Link tabIndex={-1} href={periodPath(id, period)}>
          {clockSpan(period, timeZone)}
        </Link>
      ),
    },
    figure('Lowest (kW)', 'minKw'),
    figure('Baseline (kW)', 'baselineKw'),
    figure('Highest (kW)', 'maxKw'),
    { header: 'State', cell: (period) => <Standing period={period} /> },
  ];
  return (
    <Card title="Periods">
      <Table
        label="Periods"
        rows={periods}
        columns={columns}
        current={periods.findIndex((period) => isPresent(period, nowMs))}
      />
    </Card>
  );
}

function Standing({ period }: { period: PeriodFragment }): ReactNode {
  const messages = period.strategy?.warnings.map(({ message }) => message) ?? [];
  return (
    <>
      <Freshness period={period} />{' '}
      {messages.length > 0 && (
        <Badge tone="warning" title={messages.join('\n')}>
          {counted(messages.length, 'warning')}
        </Badge>
      )}
    </>
  );
}
