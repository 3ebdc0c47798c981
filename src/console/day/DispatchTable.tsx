import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { periodPath } from '../app/paths.js';
import { useVpp } from '../app/useVpp.js';
import type { DispatchFragment } from '../generated/operations.js';
import { AllocationBadge } from '../period/AllocationBadge.js';
import { counted, decimal, money, power } from '../text/quantities.js';
import { clockSpan } from '../text/times.js';
import { type Column, Table } from '../ui/Table.js';

export function DispatchTable({ dispatches }: { dispatches: DispatchFragment[] }): ReactNode {
  const { id, timeZone, currency } = useVpp();
  if (dispatches.length === 0) return <p className="quiet">Nothing has been dispatched for this day.</p>;

  const total = (field: 'deliveredKwh' | 'cost'): number =>
    dispatches.reduce((sum, row) => sum + row[field], 0);
  const columns: Column<DispatchFragment>[] = [
    {
      header: 'Holds',
      cell: ({ period, startsAt, endsAt }) => (
        <Link href={periodPath(id, period)}>
          {startsAt === endsAt ? 'Replaced' : clockSpan({ start: startsAt, end: endsAt }, timeZone)}
        </Link>
      ),
    },
    { header: 'Asked (kW)', isNumeric: true, cell: (row) => power(row.instructionKw) },
    { header: 'Allocated (kW)', isNumeric: true, cell: (row) => power(row.allocation.achievedKw) },
    {
      header: 'Metered (kW)',
      isNumeric: true,
      cell: ({ meteredKw }) => (meteredKw == null ? '–' : power(meteredKw)),
    },
    { header: `Cost (${currency})`, isNumeric: true, cell: (row) => decimal(row.cost, 2) },
    { header: 'Status', cell: (row) => <AllocationBadge status={row.allocation.status} /> },
  ];
  return (
    <>
      <Table label="Dispatches" rows={dispatches.toReversed()} columns={columns} />
      <small>
        {counted(dispatches.length, 'dispatch', 'dispatches')}: {power(total('deliveredKwh'))} kWh delivered
        for {money(total('cost'), currency)}
      </small>
    </>
  );
}
