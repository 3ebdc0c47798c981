import { type ReactNode, useState } from 'react';
import { isRetryable, request } from '../client/request.js';
import { useAction } from '../client/useAction.js';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { declaredRange } from '../day/declaredRange.js';
import { isStale } from '../day/Freshness.js';
import { AllocationDocument, CreateDispatchDocument } from '../generated/operations.js';
import { AllocationBadge } from '../period/AllocationBadge.js';
import { useStrategy } from '../period/useStrategy.js';
import { BASIS_LABELS } from '../text/labels.js';
import { decimal, kw, perHour } from '../text/quantities.js';
import { clockSpan, dayName, isPresent } from '../text/times.js';
import { Checkbox } from '../ui/Checkbox.js';
import { Dialog } from '../ui/Dialog.js';
import { Facts } from '../ui/Facts.js';
import { Loaded } from '../ui/Loaded.js';
import { Notice } from '../ui/Notice.js';
import { useToast } from '../ui/ToastProvider.js';
import { newIdempotencyKey } from './newIdempotencyKey.js';

interface Props {
  instructionKw: number;
  replacesKw?: number;
  onClose: () => void;
}

export function DispatchDialog({ replacesKw, onClose, ...props }: Props): ReactNode {
  const { name, timeZone, currency, settings } = useVpp();
  const { period, address } = useStrategy();
  const toast = useToast();
  // Both are fixed on opening: a new strategy must not change what is confirmed, nor a retry record it twice.
  const [instructionKw] = useState(props.instructionKw);
  const [key] = useState(newIdempotencyKey);
  const [bestEffort, setBestEffort] = useState(false);

  const query = useOperation(AllocationDocument, { ...address, kw: instructionKw }, { keepsLast: true });
  const allocation = query.data?.vpp?.strategy?.allocation;
  const isOutOfRange = allocation?.status === 'OUT_OF_RANGE';
  const action = useAction(
    async () => {
      const { vppId, at } = address;
      return (await request(CreateDispatchDocument, { vppId, at, kw: instructionKw, key, bestEffort }))
        .payload;
    },
    ({ dispatch }) => {
      const { status, achievedKw } = dispatch!.allocation;
      const isMet = status === 'FULFILLED';
      const outcome = isMet ? 'It is met in full.' : `The setpoints deliver ${kw(achievedKw)}.`;
      toast({
        text: `Dispatched ${kw(instructionKw)} for ${clockSpan(period, timeZone)}. ${outcome}`,
        tone: isMet ? 'good' : 'warning',
      });
      onClose();
    },
  );

  return (
    <Dialog
      title={`Dispatch ${decimal(instructionKw, 1, 6)} kW?`}
      submitLabel="Confirm dispatch"
      canSubmit={allocation !== undefined && (!isOutOfRange || bestEffort)}
      action={action}
      onClose={onClose}
    >
      <Loaded query={query}>
        {() =>
          allocation && (
            <Facts
              facts={{
                VPP: name,
                Period: `${dayName(period.date)}, ${clockSpan(period, timeZone)} (${timeZone})`,
                'Takes effect': isPresent(period, Date.now()) ? 'At once' : 'When the period starts',
                'Read as': BASIS_LABELS[settings.instructionBasis],
                Status: <AllocationBadge status={allocation.status} />,
                Delivered: kw(allocation.achievedKw),
                Cost: perHour(allocation.costPerHour, currency),
                'Penalty, included':
                  allocation.status !== 'FULFILLED' && perHour(allocation.penaltyPerHour, currency),
                Replaces: replacesKw !== undefined && `The dispatch of ${kw(replacesKw)}`,
              }}
            />
          )
        }
      </Loaded>
      {isStale(period) && (
        <Notice tone="warning">
          The inputs have changed. The dispatch will use a new strategy, so these figures may differ.
        </Notice>
      )}
      {isOutOfRange && (
        <Notice tone="warning">
          <p>The instruction is outside the declared range of {declaredRange(period)}.</p>
          <Checkbox checked={bestEffort} onChange={setBestEffort}>
            Dispatch anyway, as near to it as the VPP can
          </Checkbox>
        </Notice>
      )}
      {isRetryable(action.error) && (
        <Notice tone="warning">
          It may have been recorded. Confirming again is safe: it will count once.
        </Notice>
      )}
      <p className="quiet">
        A dispatch is recorded and counts as carried out. It can be replaced, but not withdrawn.
      </p>
    </Dialog>
  );
}
