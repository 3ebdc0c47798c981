import { constants, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Fleet } from '../../dispatch/case.js';
import type { PeriodInputs } from '../../dispatch/periodInputs.js';
import { summaryOf } from '../../dispatch/strategy.js';
import { PartitionError } from '../../partition/partitionError.js';
import { partitionPeriod } from '../../partition/partitionPeriod.js';
import type { Solution } from '../../store/strategies/insertStrategies.js';
import { packInputs, packStrategy } from '../../store/strategies/packing.js';

export interface ThreadOptions {
  /** It runs at a lower priority than the API. */
  yieldsCores: boolean;
}

export interface ThreadRequest {
  /** Left out where it is that of the request before. */
  fleet?: Fleet;
  inputs: PeriodInputs;
}

export type ThreadReply = { solution: Solution } | { failure: string };

// Look-ups go first when the cores are full. Only Linux keeps a priority for each thread.
if ((workerData as ThreadOptions).yieldsCores && process.platform === 'linux') {
  try {
    setPriority(constants.priority.PRIORITY_BELOW_NORMAL);
  } catch {
    // The process already runs lower, and may not rise.
  }
}

const port = parentPort!;
let fleet: Fleet;

port.on('message', async (request: ThreadRequest) => {
  fleet = request.fleet ?? fleet;
  try {
    const strategy = await partitionPeriod(fleet, request.inputs);
    const [regions, inputs] = [packStrategy(strategy), packInputs(request.inputs)];
    const reply: ThreadReply = { solution: { summary: summaryOf(strategy), regions, inputs } };
    // Copied, not transferred: once a thread has detached a buffer, V8 slows all its typed arrays.
    port.postMessage(reply);
  } catch (error) {
    // Anything else is a crash, which ends the thread with whatever state it left behind.
    if (!(error instanceof PartitionError)) throw error;
    port.postMessage({ failure: error.message } satisfies ThreadReply);
  }
});
