import { type ReactNode, useMemo, useState } from 'react';
import { useDebounce } from 'use-debounce';
import { useOperation } from '../client/useOperation.js';
import { useVpp } from '../app/useVpp.js';
import { FeederCard } from '../feeder/FeederCard.js';
import { AllocationDocument, OverlayCurveDocument } from '../generated/operations.js';
import { AllocationCard } from './AllocationCard.js';
import { ChecksCard } from './ChecksCard.js';
import { CurvesCard } from './CurvesCard.js';
import { instructionAxis, type InstructionSpan, within } from './instructionAxis.js';
import { InstructionControl } from './InstructionControl.js';
import { type Overlay, OverlayChooser } from './OverlayChooser.js';
import { OverlayCard } from './OverlayCard.js';
import { RegionsCard } from './RegionsCard.js';
import { SetpointsCard } from './SetpointsCard.js';
import { useStrategy } from './useStrategy.js';

/** While the instruction moves, the allocation follows at this pace. Heavier parts wait until it rests. */
const FOLLOW_MS = 60;
const REST_MS = 200;

/** One strategy, explored by moving one instruction. What is chosen here carries over to other periods. */
export function StrategyWorkbench({ isOver }: { isOver: boolean }): ReactNode {
  const vpp = useVpp();
  const { period, strategy, address } = useStrategy();
  const { minKw, maxKw, baselineKw } = strategy;
  const [chosenKw, setChosenKw] = useState<number>();
  const [zoom, setZoom] = useState<InstructionSpan>();
  const [overlay, setOverlay] = useState<Overlay>();
  const [bus, setBus] = useState<string>();

  const instructionKw = chosenKw ?? within(baselineKw, minKw, maxKw);
  const [followingKw] = useDebounce(instructionKw, FOLLOW_MS, { leading: true, maxWait: FOLLOW_MS });
  const [restingKw] = useDebounce(instructionKw, REST_MS);

  const allocationQuery = useOperation(
    AllocationDocument,
    { ...address, kw: followingKw },
    { keepsLast: true },
  );
  const region = allocationQuery.data?.vpp?.strategy?.allocation.region;
  const overlayQuery = useOperation(
    OverlayCurveDocument,
    { vppId: vpp.id, at: period.start, input: overlay?.input ?? {}, ...zoom },
    { enabled: overlay !== undefined, fixedBy: strategy.id },
  );
  const overlaid = overlay && overlayQuery.data?.vpp?.whatIf?.strategy;

  const { declaredMinKw, declaredMaxKw } = period;
  const xAxis = useMemo(
    () =>
      instructionAxis(
        zoom
          ? [zoom.fromKw, zoom.toKw]
          : [minKw, maxKw, declaredMinKw, declaredMaxKw, overlaid?.minKw, overlaid?.maxKw],
      ),
    [zoom, minKw, maxKw, declaredMinKw, declaredMaxKw, overlaid],
  );

  const instruction = { xAxis, instructionKw, onInstruction: setChosenKw };
  return (
    <>
      <div className="workbench">
        <CurvesCard
          {...instruction}
          zoom={zoom}
          onZoom={setZoom}
          region={region}
          overlay={overlaid && { label: overlay.label, segments: overlaid.costCurve }}
          overlayChooser={<OverlayChooser overlay={overlay} onChange={setOverlay} />}
        >
          <InstructionControl {...instruction} />
        </CurvesCard>

        <AllocationCard query={allocationQuery} instructionKw={instructionKw} isOver={isOver} />
      </div>
      {overlay && <OverlayCard overlay={overlay} curveQuery={overlayQuery} instructionKw={restingKw} />}
      {vpp.network && (
        <FeederCard
          instructionKw={restingKw}

          overlay={overlay}
          selectedBus={bus}
          onSelectBus={setBus}
        />
      )}
      <div className="halves">
        <SetpointsCard key={bus} instructionKw={restingKw} bus={bus} onSelectBus={setBus} />
        <RegionsCard instructionKw={restingKw} onInstruction={setChosenKw} />
      </div>
      <ChecksCard />
    </>
  );
}
