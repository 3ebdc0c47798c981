import { request } from '../client/request.js';
import {
  ConnectFeederDocument,
  DeleteFeederDocument,
  ImportFeederDocument,
  type ImportFeederMutation,
  type ImportFeederMutationVariables,
} from '../generated/operations.js';

/** Replaces a VPP's feeder, or gives the VPP its first. A new feeder that the VPP's DERs do not fit is not kept. */
export async function sendFeeder(
  vppId: string,
  variables: ImportFeederMutationVariables,
  signal?: AbortSignal,
): Promise<ImportFeederMutation['payload']> {
  const { payload } = await request(ImportFeederDocument, variables, signal);
  if (variables.networkId || !payload.network) return payload;
  const networkId = payload.network.id;
  const { userErrors } = (await request(ConnectFeederDocument, { vppId, networkId })).payload;
  if (userErrors.length > 0) await request(DeleteFeederDocument, { networkId });
  return { ...payload, userErrors };
}
