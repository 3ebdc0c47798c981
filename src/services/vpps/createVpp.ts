import type { Settings } from '../../dispatch/case.js';
import { Place } from '../../formats/case/place.js';
import type { Tx } from '../../store/database.js';
import type { Vpp } from '../../store/generated/client.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import type { Patch } from '../patch.js';
import { announceChange } from '../planning/changeVpp.js';
import { checkVpp, networkToConnect, type VppFields } from './checkVpp.js';

export interface VppInput extends Patch<Omit<VppFields, 'settings'>> {
  networkId?: string | null;
  settings?: Patch<Settings> | null;
}

export function createVpp(
  context: Context,
  { networkId, settings, ...given }: VppInput,
): Promise<{ vpp: Vpp }> {
  return context.db.withTenant(authorize(context, 'vpp:create'), async (tx) => {
    const network = networkId == null ? undefined : await networkToConnect(tx, networkId);
    const place = new Place('The VPP', ['input']);
    const draft = checkVpp(
      { ...withoutNulls(given), settings: withoutNulls(settings ?? {}) },
      network,
      place,
    );
    const vpp = await insertVpp(tx, place.accept<VppFields>(draft), networkId);
    await audit(tx, context, {
      action: 'vppCreate',
      targetId: vpp.id,
      vppId: vpp.id,
      details: { name: vpp.name },
    });
    return { vpp };
  });
}

export async function insertVpp(tx: Tx, fields: VppFields, networkId?: string | null): Promise<Vpp> {
  const vpp = await tx.vpp.create({ data: { ...fields, settings: { ...fields.settings }, networkId } });
  announceChange(tx, vpp.id);
  return vpp;
}
