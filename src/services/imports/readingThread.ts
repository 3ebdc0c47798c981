import { parentPort, workerData } from 'node:worker_threads';
import { InputError, type InputIssue } from '../../grid/inputError.js';
import type { Limits } from '../config.js';
import { ServiceError } from '../errors.js';
import { readers, type Sized } from './readers.js';

export interface ReadRequest {
  reader: keyof typeof readers;
  args: unknown[];
  limits: Limits;
}

export type ReadReply =
  Sized<unknown> | { issues: InputIssue[] } | Pick<ServiceError, 'code' | 'message' | 'field'>;

const MOST_ISSUES = 1000;

/** Whatever is too large stays here, since merely receiving it would hold up the server. */
async function replyTo({ reader, args, limits }: ReadRequest): Promise<ReadReply> {
  try {
    const { result, sizes } = await (readers[reader] as (...args: unknown[]) => Promise<Sized<unknown>>)(
      ...args,
    );
    return { result: sizes.every(({ count, limit }) => count <= limits[limit]) ? result : undefined, sizes };
  } catch (error) {
    if (error instanceof InputError) return { issues: error.issues.slice(0, MOST_ISSUES) };
    if (error instanceof ServiceError)
      return { code: error.code, message: error.message, field: error.field };
    throw error;
  }
}

parentPort!.postMessage(await replyTo(workerData));
