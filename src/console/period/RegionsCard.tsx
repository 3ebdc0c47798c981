import { keepPreviousData, useInfiniteQuery } from '@tanstack/react-query';
import { memo, type ReactNode, useState } from 'react';
import { FIXED } from '../client/fixedQueries.js';
import { request } from '../client/request.js';
import { useVpp } from '../app/useVpp.js';
import { regionColour } from '../charts/colours.js';
import { type RegionFragment, RegionsDocument } from '../generated/operations.js';
import { counted, decimal, listed, power } from '../text/quantities.js';
import { Card } from '../ui/Card.js';
import { Loaded } from '../ui/Loaded.js';
import { Swatch } from '../ui/Swatch.js';
import { type Column, Table } from '../ui/Table.js';
import { moversOf } from './explainRegion.js';
import { useStrategy } from './useStrategy.js';

interface Props {
  instructionKw: number;
  onInstruction: (instructionKw: number) => void;
}

export const RegionsCard = memo(function RegionsCard({ instructionKw, onInstruction }: Props): ReactNode {
  const { currency } = useVpp();
  const { strategy, address } = useStrategy();
  const [{ fromKw, forKw }, setStart] = useState<{ fromKw?: number; forKw?: number }>({});
  const query = useInfiniteQuery({
    queryKey: ['regions', address, fromKw, strategy.id],
    queryFn: async ({ pageParam: after }) =>
      (await request(RegionsDocument, { ...address, fromKw, after })).vpp?.strategy,
    initialPageParam: undefined as string | null | undefined,
    getNextPageParam: (page) =>
      page?.regions.pageInfo.hasNextPage ? page.regions.pageInfo.endCursor : undefined,
    placeholderData: keepPreviousData,
    ...FIXED,
  });
  const regions = query.data?.pages.flatMap((page) => page?.regions.nodes ?? []) ?? [];
  const regionCount = query.data?.pages[0]?.regionCount ?? 0;
  const current = regions.findIndex(
    (region) => (region.fromKw ?? -Infinity) <= instructionKw && instructionKw < (region.toKw ?? Infinity),
  );

  // Of thousands of regions, the table shows those at the instruction, each time that it leaves the rows.
  if (current < 0 && query.isSuccess && !query.isPlaceholderData && forKw !== instructionKw) {
    setStart({ fromKw: instructionKw, forKw: instructionKw });
  }

  const columns: Column<RegionFragment>[] = [
    {
      header: 'Region',
      cell: (region) => (
        <button
          className="link"
          title="Move the instruction into this region"
          onClick={() => onInstruction(inside(region))}
        >
          <Swatch colour={regionColour(region.index, regionCount)}>{decimal(region.index)}</Swatch>
        </button>
      ),
    },
    {
      header: 'From (kW)',
      isNumeric: true,
      cell: (region) => (region.fromKw == null ? '−∞' : power(region.fromKw)),
    },
    {
      header: 'To (kW)',
      isNumeric: true,
      cell: (region) => (region.toKw == null ? '∞' : power(region.toKw)),
    },
    { header: `${currency}/kWh`, isNumeric: true, cell: (region) => decimal(region.marginalCostPerKwh, 4) },
    {
      header: 'Moves',
      cell: (region) => listed(moversOf(region).map(({ name }) => name)) || <small>Penalty</small>,
    },
    {
      header: 'Binds',
      cell: (region) =>
        listed(
          region.bindingLimits.map(({ description }) => description),
          1,
        ) || '–',
    },
  ];
  return (
    <Card title="Critical regions" isBusy={query.isPlaceholderData}>
      <Loaded query={query}>
        {() => <Table label="Critical regions" rows={regions} columns={columns} current={current} />}
      </Loaded>
      {regions.length < regionCount && (
        <footer>
          <small>
            {decimal(regions.length)} of {counted(regionCount, 'region')}
          </small>
          <button disabled={fromKw === undefined} onClick={() => setStart({ forKw: instructionKw })}>
            From the first
          </button>
          <button
            disabled={current >= 0}
            onClick={() => setStart({ fromKw: instructionKw, forKw: instructionKw })}
          >
            From the instruction
          </button>
          <button
            disabled={!query.hasNextPage || query.isFetching}
            onClick={() => void query.fetchNextPage()}
          >
            More
          </button>
        </footer>
      )}
    </Card>
  );
});

/** An instruction near the middle of a region, with no more decimals than it needs. */
function inside({ fromKw, toKw }: RegionFragment): number {
  if (fromKw == null) return Math.floor(toKw ?? 0) - 1;
  if (toKw == null) return Math.ceil(fromKw) + 1;
  const decimals = Math.max(0, Math.ceil(-Math.log10((toKw - fromKw) / 2)));
  return Number(((fromKw + toKw) / 2).toFixed(decimals));
}
