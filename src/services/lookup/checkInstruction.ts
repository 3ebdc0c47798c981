import { ServiceError } from '../errors.js';

/** Beyond any fleet, and still far from where a cost or a total would overflow. */
const MOST_KW = 1e15;

export function checkInstruction(kw: number, field = 'instructionKw'): void {
  if (Math.abs(kw) <= MOST_KW) return;
  throw new ServiceError(
    'INVALID_VALUE',
    `\`${field}\` must be a finite number within ±${MOST_KW.toExponential()} kW, not ${kw}.`,
    [field],
  );
}
