import type { Allocation } from '../../dispatch/allocate.js';
import { allocationPowerFlow } from '../../dispatch/allocationPowerFlow.js';
import type { Fleet } from '../../dispatch/case.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import { type PowerFlow, PowerFlowDivergedError } from '../../grid/powerFlow.js';

/** An allocation's power flow in both models. `ac` is `null` where it does not converge. */
export function bothPowerFlows(
  fleet: Fleet,
  inputs: PeriodInputs,
  { setpointsKw }: Allocation,
): { linear: PowerFlow; ac: PowerFlow | null } {
  const linear = allocationPowerFlow(fleet, inputs, setpointsKw, 'LINEAR');
  try {
    return { linear, ac: allocationPowerFlow(fleet, inputs, setpointsKw, 'AC') };
  } catch (error) {
    if (error instanceof PowerFlowDivergedError) return { linear, ac: null };
    throw error;
  }
}
