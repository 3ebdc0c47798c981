import { feederOf } from '../grid/feeder.js';
import { powerFlow, type PowerFlow, type PowerFlowModel } from '../grid/powerFlow.js';
import type { Fleet } from './case.js';
import { derOffers } from './derOffers.js';
import type { PeriodInputs } from './periodInputs.js';

/** The network's state in a period when the DERs hold the given setpoints. */
export function allocationPowerFlow(
  fleet: Fleet,
  inputs: PeriodInputs,
  setpointsKw: ArrayLike<number>,
  model: PowerFlowModel,
): PowerFlow {
  if (!fleet.network) throw new RangeError('A power flow needs a network, and this VPP has none.');
  const { nodes } = feederOf(fleet.network);
  const loads = { loadKw: inputs.loadKw.slice(), loadKvar: inputs.loadKvar.slice() };
  derOffers(fleet, inputs).forEach(({ node, kvarPerKw }, i) => {
    loads.loadKw[nodes[node].busIndex] -= setpointsKw[i];
    loads.loadKvar[nodes[node].busIndex] -= setpointsKw[i] * kvarPerKw;
  });
  return powerFlow(fleet.network, model, loads);
}
