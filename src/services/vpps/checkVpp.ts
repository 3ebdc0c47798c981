import { type Case, CASE_FORMAT, type Settings } from '../../dispatch/case.js';
import { checkCase } from '../../formats/case/parseCase.js';
import type { Draft, Place } from '../../formats/case/place.js';
import type { Network } from '../../grid/network.js';
import type { Tx } from '../../store/database.js';
import { settingsOf } from '../../store/fleets/loadFleets.js';
import type { Vpp } from '../../store/generated/client.js';
import { lockNetwork } from '../../store/locks.js';
import { bareNetwork, loadNetworks } from '../../store/networks/loadNetworks.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import { notFound } from '../errors.js';

/** What a VPP has of its own. */
export interface VppFields extends Pick<
  Case,
  'name' | 'description' | 'timeZone' | 'currency' | 'periodMinutes'
> {
  settings: Settings;
}

/** Checks them as those of a case with no DERs and no days. */
export function checkVpp(
  given: Draft<VppFields>,
  network: Network | undefined,
  place: Place,
): Draft<VppFields> {
  const draft = checkCase({ ...given, format: CASE_FORMAT, ...(network && { network }), ders: [] }, place);
  const { name, description, timeZone, currency, periodMinutes, settings } = draft;
  return { name, description, timeZone, currency, periodMinutes, settings };
}

/** The network that a VPP is to use. It cannot change until the transaction ends. */
export async function networkToConnect(tx: Tx, id: string): Promise<Network> {
  if (!(await lockNetwork(tx, id))) throw notFound('network', id, ['input', 'networkId']);
  return bareNetwork((await loadNetworks(tx, [id])).get(id)!);
}

export function fieldsOf(vpp: Vpp): VppFields {
  const { name, description, timeZone, currency, periodMinutes } = vpp;
  return {
    ...withoutNulls({ name, description }),
    timeZone,
    currency,
    periodMinutes,
    settings: settingsOf(vpp),
  };
}
