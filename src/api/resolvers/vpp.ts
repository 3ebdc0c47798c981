import { effectiveSettings } from '../../dispatch/effectiveSettings.js';
import { notFound, ServiceError } from '../../services/errors.js';
import { findVpp } from '../../services/lookup/findVpp.js';
import { createVpp } from '../../services/vpps/createVpp.js';
import { deleteVpp } from '../../services/vpps/deleteVpp.js';
import { exportCase } from '../../services/vpps/exportCase.js';
import { importCase } from '../../services/vpps/importCase.js';
import { listVpps } from '../../services/vpps/listVpps.js';
import { updateVpp } from '../../services/vpps/updateVpp.js';
import { settingsOf } from '../../store/fleets/loadFleets.js';
import { fileContentOf } from '../fileContentOf.js';
import type { Resolvers } from '../generated/resolvers.js';
import { loadPage } from '../paginate.js';
import { toPayload } from '../toPayload.js';

/** A VPP that is not found is `vppId` everywhere else, and these mutations call it `id`. */
async function byId<Result>(id: string, mutate: () => Promise<Result>): Promise<Result> {
  try {
    return await mutate();
  } catch (error) {
    throw error instanceof ServiceError && error.field[0] === 'vppId' ? notFound('VPP', id, ['id']) : error;
  }
}

export const vppResolvers: Resolvers = {
  Query: {
    vpp: (_, { id }, context) => findVpp(context, id),
    vpps: (_, args, context) => loadPage(args, (page) => listVpps(context, page)),
  },
  Mutation: {
    vppCreate: (_, { input }, context) => toPayload(() => createVpp(context, input)),
    vppUpdate: (_, { id, input }, context) => toPayload(() => byId(id, () => updateVpp(context, id, input))),
    vppDelete: (_, { id }, context) => toPayload(() => byId(id, () => deleteVpp(context, id))),
    caseImport: (_, { json, base64, dryRun }, context) =>
      toPayload(() => importCase(context, fileContentOf('json', json, base64), { dryRun })),
  },
  Vpp: {
    settings: (vpp) => effectiveSettings(settingsOf(vpp), vpp.networkId !== null),
    caseFile: ({ id }, dates, context) => exportCase(context, id, dates),
  },
  CasePreview: {
    derCount: ({ ders }) => ders.length,
    busCount: ({ network }) => network?.buses.length ?? 0,
    lineCount: ({ network }) => network?.lines.length ?? 0,
    dates: ({ days }) => days.map(({ date }) => date),
  },
};
