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
    <Card title={`Overlay: ${overlay.label}`} className="overlay">
      <Loaded query={range ? query : { ...curveQuery, data: undefined }}>
        {({ vpp }) => {
          if (!vpp?.whatIf || !range) return null;
          const live = figuresOf(strategy, vpp.whatIf.live.allocation);
          const other = figuresOf(range, vpp.whatIf.strategy.allocation);
          return (
            <Table
              label="The live strategy and the overlay"
              rows={Object.keys(live)}
              columns={[
                { header: `At ${kw(vpp.whatIf.live.allocation.instructionKw)}`, cell: (name) => name },
                { header: 'Live', isNumeric: true, cell: (name) => live[name] },
                {
                  header: 'Overlay',
                  isNumeric: true,
                  cell: (name) => (other[name] === live[name] ? other[name] : <strong>{other[name]}</strong>),
                },
              ]}
            />
          );
        }}
      </Loaded>
    </Card>
  );
}
