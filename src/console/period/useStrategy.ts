import { createContext, use } from 'react';
import type { PeriodFragment, StrategyFragment } from '../generated/operations.js';

export interface OpenStrategy {
  period: PeriodFragment;
  strategy: StrategyFragment;
  /** The variables that name this version, so that all parts of the view show the same one. */
  address: { vppId: string; at: string; version: number };
}

export const StrategyContext = createContext<OpenStrategy | null>(null);

export function useStrategy(): OpenStrategy {
  return use(StrategyContext)!;
}
