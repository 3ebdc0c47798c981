import { allocate, type InstructionRange } from '../dispatch/allocate.js';
import { type CurvePoint, derCurve } from '../dispatch/derCurve.js';
import { offerCurve } from '../dispatch/offerCurve.js';
import type { Strategy } from '../dispatch/strategy.js';
import { writeCsv } from './writeCsv.js';

export interface PeriodStrategy {
  start: Date;
  strategy: Strategy;
  /** The strategy's own range if left out. */
  declared?: InstructionRange;
}

/** A row for each period, instruction and DER. `derIndices` picks some DERs; by default all are listed. */
export function allocationsCsv(
  periods: PeriodStrategy[],
  instructionsKw: readonly number[],
  derIndices?: readonly number[],
): string {
  const rows = periods.flatMap(({ start, strategy, declared }) =>
    instructionsKw.flatMap((instructionKw) => {
      const { status, deliveredKw, costPerHour, setpointsKw } = allocate(strategy, instructionKw, declared);
      const shared = [start, instructionKw, status, deliveredKw, costPerHour];
      return (derIndices ?? [...setpointsKw.keys()]).map((der) => [
        ...shared,
        strategy.derNames[der],
        setpointsKw[der],
      ]);
    }),
  );
  return writeCsv(
    ['start', 'instructionKw', 'status', 'deliveredKw', 'costPerHour', 'der', 'setpointKw'],
    rows,
  );
}

/** A row for each breakpoint. A period whose strategy does not know the DER has none. */
export function derCurveCsv(periods: PeriodStrategy[], derName: string): string {
  return curvesCsv(
    periods.map(({ start, strategy }) => {
      const der = strategy.derNames.indexOf(derName);
      return { start, derName, points: der === -1 ? [] : derCurve(strategy, der) };
    }),
  );
}

export function curvesCsv(curves: { start: Date; derName: string; points: CurvePoint[] }[]): string {
  const rows = curves.flatMap(({ start, derName, points }) =>
    points.map(({ instructionKw, setpointKw }) => [start, derName, instructionKw, setpointKw]),
  );
  return writeCsv(['start', 'der', 'instructionKw', 'setpointKw'], rows);
}

/** A row for each step. */
export function offerCurveCsv(periods: PeriodStrategy[]): string {
  const rows = periods.flatMap(({ start, strategy }) =>
    offerCurve(strategy).map((step) => [start, step.fromKw, step.toKw, step.quantityKw, step.pricePerKwh]),
  );
  return writeCsv(['start', 'fromKw', 'toKw', 'quantityKw', 'pricePerKwh'], rows);
}
