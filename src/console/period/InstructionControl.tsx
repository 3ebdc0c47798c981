import { type ReactNode, useState } from 'react';
import { useVpp } from '../app/useVpp.js';
import { MARGINS, type XAxis } from '../charts/Plot.js';
import { BASIS_LABELS } from '../text/labels.js';
import { kw } from '../text/quantities.js';
import { snapped, within } from './instructionAxis.js';
import { useStrategy } from './useStrategy.js';

export interface InstructionProps {
  xAxis: XAxis;
  instructionKw: number;
  onInstruction: (instructionKw: number) => void;
}

export function InstructionControl({ xAxis, instructionKw, onInstruction }: InstructionProps): ReactNode {
  const { settings } = useVpp();
  const { minKw, maxKw, baselineKw } = useStrategy().strategy;
  // What is being typed may not be a number yet. It is shown for as long as nothing else moves the instruction.
  const [draft, setDraft] = useState<{ text: string; forKw: number }>();
  const landmarksKw = { Lowest: minKw, Baseline: baselineKw, Highest: maxKw };

  return (
    <div className="instruction">
      <div className="tools">
        <label>
          Instruction
          <input
            type="number"
            step="any"
            value={draft?.forKw === instructionKw ? draft.text : instructionKw}
            onChange={({ target: { value, valueAsNumber } }) => {
              const typedKw = Number.isFinite(valueAsNumber) ? valueAsNumber : instructionKw;
              setDraft({ text: value, forKw: typedKw });
              onInstruction(typedKw);
            }}
            onBlur={() => setDraft(undefined)}
          />
          <small>kW of {BASIS_LABELS[settings.instructionBasis]}</small>
        </label>
        {Object.entries(landmarksKw).map(([label, valueKw]) => (
          <button
            key={label}
            className="landmark"
            onClick={() => onInstruction(within(valueKw, minKw, maxKw))}
          >
            <small>{label}</small> {kw(valueKw)}
          </button>
        ))}
      </div>
      <div style={{ paddingLeft: MARGINS.left, paddingRight: MARGINS.right }}>
        <input
          type="range"
          aria-label="Move the instruction"
          aria-valuetext={kw(instructionKw)}
          min={xAxis.min}
          max={xAxis.max}
          step="any"
          value={instructionKw}
          onChange={({ target }) => onInstruction(snapped(target.valueAsNumber, xAxis))}
        />
      </div>
    </div>
  );
}
