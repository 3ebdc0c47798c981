import type { UseQueryResult } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { DispatchDialog } from '../actions/DispatchDialog.js';
import { useVpp } from '../app/useVpp.js';
import { kindColour } from '../charts/colours.js';
import { declaredRange } from '../day/declaredRange.js';
import { useDayDispatches } from '../day/useDayDispatches.js';
import type { AllocationFragment, AllocationQuery } from '../generated/operations.js';
import { KIND_LABELS, KINDS } from '../text/labels.js';
import { decimal, kw, money, perHour, perKwh, power, signed } from '../text/quantities.js';
import { clock } from '../text/times.js';
import { Card } from '../ui/Card.js';
import { DialogButton } from '../ui/DialogButton.js';
import { Facts } from '../ui/Facts.js';
import { Loaded } from '../ui/Loaded.js';
import { Swatch } from '../ui/Swatch.js';
import { Table } from '../ui/Table.js';
import { AllocationBadge } from './AllocationBadge.js';
import { explainRegion } from './explainRegion.js';
import { useStrategy } from './useStrategy.js';

interface Props {
  query: UseQueryResult<AllocationQuery>;
  instructionKw: number;
  isOver: boolean;
}

export function AllocationCard({ query, instructionKw, isOver }: Props): ReactNode {
  const { timeZone } = useVpp();
  const { period } = useStrategy();
  const allocation = query.data?.vpp?.strategy?.allocation;
  const dispatch = useDayDispatches(period.date).data?.findLast(
    (other) => other.period.index === period.index,
  );
  return (
    <Card
      title={allocation ? `Allocation of ${kw(allocation.instructionKw)}` : 'Allocation'}
      tools={allocation && <AllocationBadge status={allocation.status} />}
      className="allocation"
      isBusy={query.isPlaceholderData}
    >
      <Loaded query={query}>{() => allocation && <Allocation allocation={allocation} />}</Loaded>
      <footer>
        <Facts
          facts={{
            'Declared range': declaredRange(period),
            Dispatched: dispatch
              ? `${kw(dispatch.instructionKw)} from ${clock(dispatch.startsAt, timeZone)}`
              : 'Nothing',
          }}
        />
        <DialogButton
          label={isOver ? 'This period has ended' : `Dispatch ${kw(instructionKw)}…`}
          needs="OPERATOR"
          isPrimary
          disabled={isOver}
        >
          {(close) => (
            <DispatchDialog
              instructionKw={instructionKw}
              replacesKw={dispatch?.instructionKw}
              onClose={close}
            />
          )}
        </DialogButton>
      </footer>
    </Card>
  );
}

function Allocation({ allocation }: { allocation: AllocationFragment }): ReactNode {
  const { currency } = useVpp();
  const { status, achievedKw, shortfallKw, penaltyPerHour, costPerHour, cost, marginalCostPerKwh, region } =
    allocation;
  const isShort = status !== 'FULFILLED' && shortfallKw > 0;
  return (
    <>
      <Facts
        look="tiles"
        facts={{
          Delivered: kw(achievedKw),
          'Marginal cost': perKwh(marginalCostPerKwh, currency),
          Cost: perHour(costPerHour, currency),
          'Over the period': money(cost, currency),
          'Not met': isShort && kw(shortfallKw),
          'Penalty, included': isShort && perHour(penaltyPerHour, currency),
        }}
      />
      <Table
        label="Setpoints by kind"
        rows={allocation.setpointsByKind.toSorted((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))}
        columns={[
          {
            header: 'Kind',
            cell: ({ kind, derCount }) => (
              <Swatch colour={kindColour(kind)}>
                {KIND_LABELS[kind]} <small>× {decimal(derCount)}</small>
              </Swatch>
            ),
          },
          { header: 'Setpoints (kW)', isNumeric: true, cell: (row) => power(row.kw) },
          {
            header: 'Against baseline (kW)',
            isNumeric: true,
            cell: (row) => signed(power(row.kw - row.baselineKw)),
          },
        ]}
      />
      <section className="explanation" aria-label="What binds">
        <h3>What binds in region {decimal(region.index)}</h3>
        {explainRegion(region).map(({ text, isLimit }) => (
          <p key={text} className={isLimit ? 'limit' : undefined}>
            {text}
          </p>
        ))}
      </section>
    </>
  );
}
