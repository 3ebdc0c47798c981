import { EventEmitter } from 'node:events';
import pg from 'pg';
import type { Database } from '../../store/database.js';
import { holdWorkerLocks } from '../../store/queue/workerLocks.js';

type Rows = Pick<pg.QueryResult, 'rows'>;
type OnConnect = (error: undefined, client: QueueConnection, release: () => void) => void;

/**
 * Stands in for graphile-worker's pool, with one connection that is never renewed. A worker's tasks are
 * its own for just as long as that lasts, and a task is marked done before the next one is sought.
 *
 * Graphile Worker does not await all of its statements, so none may reject. The first failure aborts
 * `lost`, and from then on every statement finds nothing.
 */
export class QueueConnection extends EventEmitter {
  readonly #client: pg.Client;
  readonly #loss = new AbortController();
  #open!: (workerIds: string[]) => void;
  #lastInLine: Promise<unknown>;

  constructor({ connectionOptions }: Database) {
    super();
    this.#client = new pg.Client(connectionOptions);
    this.#client.on('error', (error) => this.#loss.abort(error));
    this.#client.on('notification', (message) => this.emit('notification', message));
    this.#lastInLine = new Promise<string[]>((resolve) => (this.#open = resolve))
      .then(async (workerIds) => holdWorkerLocks(await this.#client.connect(), workerIds))
      .catch((error) => this.#loss.abort(error));
  }

  get lost(): AbortSignal {
    return this.#loss.signal;
  }

  /** Statements wait until this is called. */
  open(workerIds: string[]): void {
    this.#open(workerIds);
  }

  asPool(): pg.Pool {
    const connect = async (onConnect?: OnConnect): Promise<QueueConnection> => {
      onConnect?.(undefined, this, this.release);
      return this;
    };
    return { connect } as unknown as pg.Pool;
  }

  query(statement: string | pg.QueryConfig): Promise<Rows> {
    const result = this.#lastInLine
      .then(() => (this.lost.throwIfAborted(), this.#client.query(statement)))
      .catch((error): Rows => (this.#loss.abort(error), { rows: [] }));
    return (this.#lastInLine = result);
  }

  release(): void {}

  async close(): Promise<void> {
    await this.#lastInLine;
    this.#loss.abort();
    await this.#client.end().catch(() => {});
  }
}
