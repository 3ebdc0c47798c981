import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Fleet } from '../../dispatch/case.js';
import { SolveError, type SolveRequest } from '../../services/solver.js';
import type { Solution } from '../../store/strategies/insertStrategies.js';
import type { ThreadOptions, ThreadReply, ThreadRequest } from './solverThread.js';

/** A runaway period ends its own thread before it can exhaust the process. */
const THREAD_HEAP_MB = 2048;

/** A place for one solver thread, which is replaced when it crashes or hangs. */
export class SolverSeat {
  /** What it is solving. */
  request?: SolveRequest;
  /** The fleet that its thread holds. */
  fleet?: Fleet;
  private worker?: Worker;

  constructor(
    private readonly script: string,
    private readonly timeLimitMs: number,
    readonly options: ThreadOptions,
  ) {}

  start(): Worker {
    if (this.worker) return this.worker;
    const worker = new Worker(this.script, {
      workerData: this.options,
      resourceLimits: { maxOldGenerationSizeMb: THREAD_HEAP_MB },
    });
    const vacate = (): void => void (this.worker === worker && this.stop());
    worker.on('error', vacate).on('exit', vacate).unref();
    return (this.worker = worker);
  }

  async stop(): Promise<void> {
    const { worker } = this;
    this.worker = this.fleet = undefined;
    await worker?.terminate();
  }

  async solve({ fleet, inputs }: SolveRequest): Promise<Solution> {
    const worker = this.start();
    worker.postMessage({ fleet: fleet === this.fleet ? undefined : fleet, inputs } satisfies ThreadRequest);
    this.fleet = fleet;
    const reply = await this.replyFrom(worker);
    if ('failure' in reply) throw new SolveError(reply.failure);
    return reply.solution;
  }

  private async replyFrom(worker: Worker): Promise<ThreadReply> {
    const waiting = new AbortController();
    const onExit = (): void => waiting.abort();
    const timer = setTimeout(() => waiting.abort('timeout'), this.timeLimitMs);
    worker.once('exit', onExit);
    try {
      const [reply] = await once(worker, 'message', { signal: waiting.signal });
      return reply;
    } catch (cause) {
      if (this.worker === worker) void this.stop();
      throw new SolveError(
        waiting.signal.reason === 'timeout'
          ? `The solver reached its time limit of ${this.timeLimitMs / 1000} s.`
          : 'The solver crashed.',
        { cause },
      );
    } finally {
      clearTimeout(timer);
      worker.off('exit', onExit);
    }
  }
}
