import { checkNetwork } from '../../formats/case/checkNetwork.js';
import type { Draft, Place } from '../../formats/case/place.js';
import type { Network } from '../../grid/network.js';
import type { Context } from '../context.js';
import { enforceLimit } from '../errors.js';

/** The network with its defaults filled in. Throws all of its faults, and any that `place` already holds. */
export function acceptNetwork({ config }: Context, given: Draft<Network>, place: Place): Network {
  const limit = config.limits.maxBusesPerNetwork;
  enforceLimit(given.buses?.length ?? 0, limit, 'buses in a network', [...place.path, 'buses']);
  enforceLimit(given.lines?.length ?? 0, limit, 'lines in a network', [...place.path, 'lines']);
  return place.accept<Network>(checkNetwork(given, place));
}
