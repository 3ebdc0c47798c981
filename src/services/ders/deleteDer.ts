import { DER_FORECAST_FIELDS } from '../../dispatch/timeline/forecast.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { renewFleet } from '../planning/changeVpp.js';
import { recalculateAll } from '../planning/recalculate.js';
import { changeDer } from './changeDer.js';

export function deleteDer(context: Context, id: string): Promise<{ deletedId: string; job: JobView | null }> {
  return changeDer(context, 'vpp:configure', id, { action: 'derDelete' }, async (tx, { vpp }) => {
    await tx.der.delete({ where: { id } });
    await tx.forecast.deleteMany({
      where: { vppId: vpp.id, subject: id, field: { in: [...DER_FORECAST_FIELDS] } },
    });
    return {
      deletedId: id,
      job: await recalculateAll(tx, context, await renewFleet(tx, vpp), 'DER_CHANGED'),
    };
  });
}
