import { allocationPowerFlow } from '../../dispatch/allocationPowerFlow.js';
import {
  type LineFlow,
  type PowerFlow,
  PowerFlowDivergedError,
  type PowerFlowModel,
} from '../../grid/powerFlow.js';
import type { Context } from '../context.js';
import { ServiceError } from '../errors.js';
import type { AllocationDetail } from './lookUpAllocation.js';

const COST_PER_BUS = 2;

export interface FeederState extends PowerFlow {
  lines: (LineFlow & { from: string; to: string })[];
}

export function powerFlowOf(
  context: Context,
  { regionSet: { fleet, inputs }, setpointsKw }: AllocationDetail,
  model: PowerFlowModel,
): FeederState | null {
  const { network, ders } = fleet;
  if (!network) return null;
  context.spend(ders.length + COST_PER_BUS * network.buses.length);
  try {
    const flow = allocationPowerFlow(fleet, inputs, setpointsKw, model);
    const lines = flow.lines.map((line, i) => ({
      ...line,
      from: network.lines[i].from,
      to: network.lines[i].to,
    }));
    return { ...flow, lines };
  } catch (error) {
    throw error instanceof PowerFlowDivergedError
      ? new ServiceError('POWER_FLOW_DIVERGED', error.message)
      : error;
  }
}
