import {
  type DocumentNode,
  GraphQLError,
  type GraphQLFormattedError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  validate,
} from 'graphql';
import type { Logger } from 'pino';
import { Authenticator } from '../../services/access/authenticator.js';
import { unauthenticated } from '../../services/access/authorize.js';
import type { Principal } from '../../services/access/principal.js';
import type { Context, Services } from '../../services/context.js';
import { ServiceError } from '../../services/errors.js';
import { checkShape } from '../limits/checkShape.js';
import { type CostEstimate, estimateCost } from '../limits/estimateCost.js';
import { RateLimiter } from '../limits/rateLimiter.js';
import { createSchema } from '../schema.js';
import { formatError } from './formatError.js';

export const PARSE_OPTIONS = { maxTokens: 500_000 };
/** All that a caller with no credential can do is read the schema, which takes little. */
export const ANONYMOUS_LIMITS = { bytes: 65_536, requestsPerSecond: 200, costPerSecond: 500_000 };

/** Everything that stands between a request and its execution, the same for HTTP and WebSocket. */
export class Pipeline {
  readonly schema: GraphQLSchema = createSchema();
  readonly services: Services;
  readonly #authenticator: Authenticator;
  readonly #rates = new RateLimiter();
  // Both transports keep the documents that they have parsed, so these are worked out once for each.
  readonly #validations = new WeakMap<DocumentNode, readonly GraphQLError[]>();
  readonly #estimates = new WeakMap<OperationDefinitionNode, CostEstimate>();

  constructor(services: Services, rootKey: string) {
    this.services = services;
    this.#authenticator = new Authenticator(services, rootKey);
  }

  authenticate(authorization: unknown): Promise<Principal> {
    return this.#authenticator.authenticate(authorization);
  }

  /** Counts a request against its tenant's rate, or against its address's if it has no tenant. */
  countRequest({ tenantId, kind }: Principal, address = ''): void {
    const { config, metrics } = this.services;
    const limit =
      kind === 'ANONYMOUS' ? ANONYMOUS_LIMITS.requestsPerSecond : config.limits.maxRequestsPerSecond;
    metrics.operations.inc();
    if (this.#rates.allows(tenantId ?? `${kind} ${address}`, limit)) return;
    throw new ServiceError(
      'RATE_LIMITED',
      `More than ${limit} requests a second, which is the limit. Slow down.`,
    );
  }

  /** A context serves one execution, and so do the loaders and the cost budget that go with it. */
  createContext(principal: Principal, log: Logger): Context {
    let spent = 0;
    // With the spread first, V8 would make a new hidden class for each request.
    return { principal, spend: (cost) => this.#checkCost((spent += cost)), ...this.services, log };
  }

  /** The reasons not to run an operation, if there are any. */
  refusals(
    context: Context,
    document: DocumentNode,
    operation: OperationDefinitionNode | null | undefined,
    variables: Record<string, unknown> | null | undefined,
  ): GraphQLFormattedError[] {
    try {
      const faults = this.#validate(document);
      if (faults.length > 0)
        return faults.map((fault) => formatError(fault, context, 'GRAPHQL_VALIDATION_FAILED'));
      if (!operation) throw new GraphQLError('`operationName` must name one of the operations in the query.');
      const isAnonymous = context.principal.kind === 'ANONYMOUS';
      if (isAnonymous && !isIntrospection(operation)) throw unauthenticated();
      let estimate = this.#estimates.get(operation);
      if (!estimate)
        this.#estimates.set(operation, (estimate = estimateCost(this.schema, document, operation)));
      const cost = estimate(variables ?? {});
      this.#checkCost(cost);
      if (isAnonymous && !this.#rates.allows('all strangers', ANONYMOUS_LIMITS.costPerSecond, cost)) {
        throw new ServiceError(
          'RATE_LIMITED',
          'The schema is read too often without a key. Send one, or slow down.',
        );
      }
      return [];
    } catch (error) {
      return [formatError(error, context)];
    }
  }

  #validate(document: DocumentNode): readonly GraphQLError[] {
    let faults = this.#validations.get(document);
    if (!faults) {
      checkShape(document, this.services.config.limits);
      this.#validations.set(document, (faults = validate(this.schema, document)));
    }
    return faults;
  }

  #checkCost(cost: number): void {
    const { maxCost } = this.services.config.limits;
    if (cost <= maxCost) return;
    throw new ServiceError(
      'TOO_COSTLY',
      `The operation's cost is over the limit of ${maxCost}. Ask for smaller pages, or fewer fields.`,
    );
  }
}

function isIntrospection({ operation, selectionSet }: OperationDefinitionNode): boolean {
  return (
    operation === 'query' &&
    selectionSet.selections.every((field) => field.kind === Kind.FIELD && field.name.value.startsWith('__'))
  );
}
