import type { Fleet } from '../dispatch/case.js';
import type { PeriodInputs } from '../dispatch/periodInputs.js';
import type { Solution } from '../store/strategies/insertStrategies.js';

/** Highest first: an instruction waits for it, someone waits for it, or nobody does yet. */
export const URGENCIES = ['DISPATCH', 'AWAITED', 'BULK'] as const;

export interface SolveRequest {
  tenantId: string;
  /** Pass the same object for each period, and it is sent to a thread and compiled only once. */
  fleet: Fleet;
  inputs: PeriodInputs;
  urgency: (typeof URGENCIES)[number];
}

/** Partitions periods away from the caller's thread. */
export interface Solver {
  /** How many periods of bulk work it solves at once. */
  readonly threads: number;
  /** Rejects with a `SolveError` where the period is at fault. */
  solve(request: SolveRequest): Promise<Solution>;
  /** Starts its threads ahead of the first period. */
  warmUp(): void;
  close(): Promise<void>;
}

/** A period could not be partitioned. The message is fit for users. */
export class SolveError extends Error {
  override readonly name = 'SolveError';
}
