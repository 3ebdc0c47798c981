import type { Config } from '../../services/config.js';
import { type Solver, type SolveRequest, URGENCIES } from '../../services/solver.js';
import { packagePath } from '../../store/packagePath.js';
import type { Solution } from '../../store/strategies/insertStrategies.js';
import { SolverSeat } from './solverSeat.js';

/** A thread cannot load TypeScript, so this is the compiled file whether we run from src/ or dist/. */
const THREAD_SCRIPT = packagePath('dist/jobs/solver/solverThread.js');

interface Waiter {
  request: SolveRequest;
  resolve(solution: Solution): void;
  reject(error: unknown): void;
}

/**
 * Shares solver threads fairly: urgent periods first, and among equals the tenant that has the fewest
 * threads. A solve cannot be interrupted, so one more thread is kept for urgent work while the others
 * are busy. A tenant gets that one only for work that is more urgent than all that it has running.
 */
export class SolverPool implements Solver {
  readonly threads: number;
  private readonly seats: SolverSeat[];
  private readonly waiters: Waiter[] = [];
  private isClosed = false;

  constructor({ solverThreads, limits }: Config, script = THREAD_SCRIPT) {
    this.threads = solverThreads;
    this.seats = Array.from(
      { length: solverThreads + 1 },
      (_, i) => new SolverSeat(script, limits.solveTimeoutMs, { yieldsCores: i > 0 }),
    );
  }

  warmUp(): void {
    for (const seat of this.seats) seat.start();
  }

  solve(request: SolveRequest): Promise<Solution> {
    return new Promise((resolve, reject) => {
      this.waiters.push({ request, resolve, reject });
      this.assignSeats();
    });
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.assignSeats();
    await Promise.all(this.seats.map((seat) => seat.stop()));
  }

  private assignSeats(): void {
    if (this.isClosed) return this.waiters.splice(0).forEach(({ reject }) => reject(closedError()));
    for (let waiter = this.nextWaiter(); waiter; waiter = this.nextWaiter()) {
      this.waiters.splice(this.waiters.indexOf(waiter), 1);
      void this.serve(waiter);
    }
  }

  private nextWaiter(): Waiter | undefined {
    const running = this.seats.flatMap((seat) => seat.request ?? []);
    if (running.length > this.threads) return undefined;
    const runningFor = ({ request }: Waiter): SolveRequest[] =>
      running.filter(({ tenantId }) => tenantId === request.tenantId);
    const mayTakeSpare = (waiter: Waiter): boolean =>
      waiter.request.urgency !== 'BULK' &&
      runningFor(waiter).every((other) => levelOf(other) > levelOf(waiter.request));
    const rank = (waiter: Waiter): number =>
      levelOf(waiter.request) * this.seats.length + runningFor(waiter).length;

    const eligible = running.length < this.threads ? this.waiters : this.waiters.filter(mayTakeSpare);
    return eligible.toSorted((a, b) => rank(a) - rank(b)).at(0);
  }

  private async serve({ request, resolve, reject }: Waiter): Promise<void> {
    const free = this.seats.filter((seat) => !seat.request);
    // Urgent work takes the thread of normal priority where it can, and bulk work never does.
    const suited = free.filter(({ options }) => options.yieldsCores === (request.urgency === 'BULK'));
    const choice = suited.length > 0 ? suited : free;
    const seat = choice.find(({ fleet }) => fleet === request.fleet) ?? choice[0];
    seat.request = request;
    try {
      resolve(await seat.solve(request));
    } catch (error) {
      reject(this.isClosed ? closedError() : error);
    }
    seat.request = undefined;
    this.assignSeats();
  }
}

function levelOf({ urgency }: SolveRequest): number {
  return URGENCIES.indexOf(urgency);
}

/** No `SolveError`, since the period is not at fault: its job goes on after the next start. */
function closedError(): Error {
  return new Error('The solver has shut down.');
}
