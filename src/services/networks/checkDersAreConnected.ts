import type { Der } from '../../dispatch/der.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import { type Draft, type Place, quote } from '../../formats/case/place.js';
import { groupBy } from '../../formats/groupBy.js';
import type { Network } from '../../grid/network.js';

/** Reports each bus that a VPP's DERs need and a network lacks. */
export function checkDersAreConnected(ders: Der[], network: Draft<Network>, place: Place): void {
  const busNames = busNamesOf(network);
  const stranded = ders.filter(({ bus }) => bus === undefined || !busNames?.has(bus));
  for (const [bus, [first, ...others]] of groupBy(stranded, (der) => der.bus)) {
    const named = `DER ${quote(first.name)}${others.length > 0 ? ` and ${others.length} more` : ''}`;
    if (bus === undefined)
      place.report('REQUIRED', [], `has ${named} with no bus, which a network requires.`);
    else place.report('UNKNOWN_BUS', [], `has ${named} at bus ${quote(bus)}, which the network would lack.`);
  }
}
