import {
  createSourceEventStream,
  type DocumentNode,
  execute,
  type ExecutionArgs,
  type ExecutionResult,
  getOperationAST,
  type GraphQLFormattedError,
  parse,
} from 'graphql';
import type { SubscribePayload } from 'graphql-ws';
import { LRUCache } from 'lru-cache';
import type { Context } from '../../services/context.js';
import { enforceLimit } from '../../services/errors.js';
import { formatError } from '../pipeline/formatError.js';
import { PARSE_OPTIONS, type Pipeline } from '../pipeline/pipeline.js';

const QUERY_CHARACTERS_KEPT = 2_000_000;

interface SharedExecution {
  args: ExecutionArgs;
  result: Promise<ExecutionResult>;
}

/** Takes the operations that arrive on sockets through the pipeline, and runs the subscriptions. */
export class SocketOperations {
  readonly #pipeline: Pipeline;
  readonly #documents = new LRUCache<string, DocumentNode>({
    maxSize: QUERY_CHARACTERS_KEPT,
    sizeCalculation: (_, query) => query.length + 100,
  });
  readonly #subscriptionCounts = new Map<string | undefined, number>();
  readonly #executing = new Map<unknown, SharedExecution>();

  constructor(pipeline: Pipeline) {
    this.#pipeline = pipeline;
  }

  /** What to execute, or why not. */
  prepare(context: Context, payload: SubscribePayload): ExecutionArgs | GraphQLFormattedError[] {
    const { query, operationName, variables } = payload;
    let document = this.#documents.get(query);
    try {
      if (!document) this.#documents.set(query, (document = parse(query, PARSE_OPTIONS)));
    } catch (error) {
      return [formatError(error, context, 'GRAPHQL_PARSE_FAILED')];
    }
    const refusals = this.#pipeline.refusals(
      context,
      document,
      getOperationAST(document, operationName),
      variables,
    );
    if (refusals.length > 0) return refusals;
    return {
      schema: this.#pipeline.schema,
      document,
      operationName,
      variableValues: variables,
      contextValue: context,
    };
  }

  /** Like graphql's `subscribe`, but within the tenant's limit and with a new context for each event. */
  async subscribe(args: ExecutionArgs): Promise<AsyncIterableIterator<ExecutionResult> | ExecutionResult> {
    const source = await createSourceEventStream(args);
    if (!(Symbol.asyncIterator in source)) return source;
    const events = source[Symbol.asyncIterator]();
    const context = args.contextValue as Context;

    let isOpen = true;
    const close = async (): Promise<IteratorResult<never>> => {
      if (isOpen) this.#count(context, -1);
      isOpen = false;
      await events.return?.();
      return { done: true, value: undefined };
    };
    const count = this.#count(context, +1);
    const next = async (): Promise<IteratorResult<ExecutionResult>> => {
      try {
        enforceLimit(count, context.config.limits.maxSubscriptions, 'open subscriptions of this tenant');
        const event = await events.next();
        return event.done ? await close() : { value: await this.#execute(args, event.value) };
      } catch (error) {
        await close();
        throw error;
      }
    };
    const results = { next, return: close, [Symbol.asyncIterator]: () => results };
    return results;
  }

  #count({ principal, metrics }: Context, change: number): number {
    const count = (this.#subscriptionCounts.get(principal.tenantId) ?? 0) + change;
    this.#subscriptionCounts.set(principal.tenantId, count);
    metrics.subscriptions.inc(change);
    return count;
  }

  /** Subscribers that wake together, and ask the same with the same credential, share one execution. */
  #execute(args: ExecutionArgs, event: unknown): Promise<ExecutionResult> {
    const running = this.#executing.get(event);
    if (running && asksTheSame(running.args, args)) return running.result;
    const { principal, log } = args.contextValue as Context;
    const contextValue = this.#pipeline.createContext(principal, log);
    const result = Promise.resolve(execute({ ...args, contextValue, rootValue: event }));
    if (!running) {
      this.#executing.set(event, { args, result });
      const forget = (): boolean => this.#executing.delete(event);
      result.then(forget, forget);
    }
    return result;
  }
}

function asksTheSame(a: ExecutionArgs, b: ExecutionArgs): boolean {
  return (
    a.document === b.document &&
    a.operationName === b.operationName &&
    (a.contextValue as Context).principal === (b.contextValue as Context).principal &&
    JSON.stringify(a.variableValues) === JSON.stringify(b.variableValues)
  );
}
