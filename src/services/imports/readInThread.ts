import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import pLimit, { type LimitFunction } from 'p-limit';
import { InputError } from '../../grid/inputError.js';
import { packagePath } from '../../store/packagePath.js';
import type { Context } from '../context.js';
import { enforceLimit, ServiceError } from '../errors.js';
import type { readers } from './readers.js';
import type { ReadReply, ReadRequest } from './readingThread.js';

type Readers = typeof readers;

const THREAD_SCRIPT = packagePath('dist/services/imports/readingThread.js');
const THREAD_HEAP_MB = 1024;
const MOST_THREADS = 2;
const MOST_WAITING_FILES = 50;

const threads = pLimit(MOST_THREADS);
/** A tenant's files take turns, so one tenant never holds all the threads. */
const turnsByTenant = new Map<string | undefined, LimitFunction>();

/** Reads a user's file on a thread of its own, with bounded time and memory, while the server goes on answering. */
export async function readInThread<Name extends keyof Readers>(
  { principal: { tenantId }, config: { limits } }: Context,
  reader: Name,
  ...args: Parameters<Readers[Name]>
): Promise<Awaited<ReturnType<Readers[Name]>>['result']> {
  const turns = turnsByTenant.get(tenantId) ?? pLimit(1);
  turnsByTenant.set(tenantId, turns);
  enforceLimit(turns.pendingCount + 1, MOST_WAITING_FILES, 'files waiting to be read');

  const reply = await turns(() => threads(() => run({ reader, args, limits })));
  if ('issues' in reply) throw new InputError(reply.issues);
  if ('code' in reply) throw new ServiceError(reply.code, reply.message, reply.field);
  for (const { count, limit, what } of reply.sizes) enforceLimit(count, limits[limit], what, ['file']);
  return reply.result as Awaited<ReturnType<Readers[Name]>>['result'];
}

async function run(request: ReadRequest): Promise<ReadReply> {
  const { readTimeoutMs } = request.limits;
  const resourceLimits = { maxOldGenerationSizeMb: THREAD_HEAP_MB };
  const worker = new Worker(THREAD_SCRIPT, { workerData: request, resourceLimits });
  try {
    const [reply] = await once(worker, 'message', { signal: AbortSignal.timeout(Math.ceil(readTimeoutMs)) });
    return reply;
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    const need = { ABORT_ERR: `${readTimeoutMs / 1000} s`, ERR_WORKER_OUT_OF_MEMORY: `${THREAD_HEAP_MB} MB` }[
      code
    ];
    if (!need) throw error;
    throw new ServiceError('LIMIT_EXCEEDED', `Reading the file takes more than ${need}. Split it.`, ['file']);
  } finally {
    await worker.on('error', () => {}).terminate();
  }
}
