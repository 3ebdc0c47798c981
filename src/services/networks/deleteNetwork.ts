import { quote } from '../../formats/case/place.js';
import { lockNetwork } from '../../store/locks.js';
import { audit } from '../access/audit.js';
import { authorize } from '../access/authorize.js';
import type { Context } from '../context.js';
import { notFound, ServiceError } from '../errors.js';

export function deleteNetwork(context: Context, id: string): Promise<{ deletedId: string }> {
  return context.db.withTenant(authorize(context, 'network:write'), async (tx) => {
    if (!(await lockNetwork(tx, id))) throw notFound('network', id, ['id']);
    const user = await tx.vpp.findFirst({ where: { networkId: id } });
    if (user) throw new ServiceError('IN_USE', `VPP ${quote(user.name)} still uses the network.`, ['id']);
    const { name } = await tx.network.delete({ where: { id } });
    await audit(tx, context, { action: 'networkDelete', targetId: id, details: { name } });
    return { deletedId: id };
  });
}
