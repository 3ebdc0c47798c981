import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import {
  OverlayAllocationDocument,
  type OutcomeFragment,
  type OverlayCurveQuery,
} from '../generated/operations.js';
import { KIND_LABELS } from '../text/labels.js';
import { decimal, kw, power, price } from '../text/quantities.js';
import { Card } from '../ui/Card.js';
import { Loaded } from '../ui/Loaded.js';
import { Table } from '../ui/Table.js';
import type { Overlay } from './OverlayChooser.js';
import { useStrategy } from './useStrategy.js';

interface Props {
  overlay: Overlay;
  curveQuery: UseQueryResult<OverlayCurveQuery>;
  instructionKw: number;
}

export function OverlayCard({ overlay, curveQuery, instructionKw }: Props): ReactNode {
  const { currency } = useVpp();
  const { strategy, address } = useStrategy();
  const query = useOperation(
    OverlayAllocationDocument,
    { vppId: address.vppId, at: address.at, input: overlay.input, kw: instructionKw },
    { keepsLast: true, fixedBy: strategy.id, enabled: curveQuery.isSuccess },
  );
  const range = curveQuery.data?.vpp?.whatIf?.strategy;

  const figuresOf = (
    { minKw, maxKw }: { minKw: number; maxKw: number },
    outcome: OutcomeFragment,
  ): Record<string, string> => ({
    'Lowest (kW)': power(minKw),
    'Highest (kW)': power(maxKw),
    [`Cost (${currency}/h)`]: decimal(outcome.costPerHour, 2),
    [`Marginal (${currency}/kWh)`]: price(outcome.marginalCostPerKwh),
    'Delivered (kW)': power(outcome.achievedKw),
    ...Object.fromEntries(
      outcome.setpointsByKind.map((sum) => [`${KIND_LABELS[sum.kind]} (kW)`, power(sum.kw)]),
    ),
  });

  return (
    <Card title={`Overlay: ${overlay.label}`} className="overlay" isBusy={query.isPlaceholderData}>
      <Loaded query={range ? query : { ...curveQuery, data: undefined }}>
        {({ vpp }) => {
          if (!vpp?.whatIf || !range) return null;
          const live = figuresOf(strategy, vpp.whatIf.live.allocation);
          const other = figuresOf(range, vpp.whatIf.strategy.allocation);
          const columns = Object.keys(live).map((header) => ({
            header,
            isNumeric: true,
            cell: (figures: typeof live) =>
              figures[header] === live[header] ? figures[header] : <strong>{figures[header]}</strong>,
          }));
          const side = {
            header: `At ${kw(vpp.whatIf.live.allocation.instructionKw)}`,
            cell: (figures: typeof live) => (figures === live ? 'Live' : 'Overlay'),
          };
          return (
            <Table
              label="The live strategy and the overlay"
              rows={[live, other]}
              columns={[side, ...columns]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
