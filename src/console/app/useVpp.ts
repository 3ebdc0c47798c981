import { createContext, use } from 'react';
import type { VppFragment } from '../generated/operations.js';

export const VppContext = createContext<VppFragment | null>(null);

/** The VPP whose day or period is open. */
export function useVpp(): VppFragment {
  return use(VppContext)!;
}
