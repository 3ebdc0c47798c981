import type { FieldPath, InputIssueCode } from '../grid/inputError.js';
import { isOutage, isUnstorableText } from '../store/databaseErrors.js';

/** These fail the whole operation. Any other code is a mutation's `userErrors` entry. */
const OPERATION_CODES = [
  'UNAUTHENTICATED',
  'FORBIDDEN',
  'UNAVAILABLE',
  'RATE_LIMITED',
  'TOO_COSTLY',
] as const;

export type ErrorCode =
  | (typeof OPERATION_CODES)[number]
  | InputIssueCode
  | 'NOT_FOUND'
  | 'IN_USE'
  | 'INVALID_STATE'
  | 'LIMIT_EXCEEDED'
  | 'CURSOR_EXPIRED'
  | 'NO_STRATEGY'
  | 'OUT_OF_RANGE'
  | 'IDEMPOTENCY_KEY_REUSED'
  | 'PERIOD_ENDED'
  | 'TARGET_NOT_ALLOWED'
  | 'POWER_FLOW_DIVERGED';

/** A refusal whose message is meant for the caller. Any other error is hidden from them. */
export class ServiceError extends Error {
  override readonly name = 'ServiceError';
  readonly code: ErrorCode;
  readonly field: FieldPath;

  constructor(code: ErrorCode, message: string, field: FieldPath = []) {
    super(message);
    this.code = code;
    this.field = field;
  }

  get failsOperation(): boolean {
    return OPERATION_CODES.some((code) => code === this.code);
  }
}

/** What is missing and what is another tenant's get the same answer. */
export function notFound(item: string, id: string, field: FieldPath = []): ServiceError {
  return new ServiceError('NOT_FOUND', `There is no ${item} with the id "${id}".`, field);
}

export function unavailable(): ServiceError {
  return new ServiceError('UNAVAILABLE', 'The database is not available at the moment. Try again shortly.');
}

export function enforceLimit(count: number, limit: number, what: string, field: FieldPath = []): void {
  if (count <= limit) return;
  throw new ServiceError('LIMIT_EXCEEDED', `Too many ${what}: ${count}, where the limit is ${limit}.`, field);
}

/** The refusal that `error` stands for, or undefined if it is a fault of ours. */
export function asServiceError(error: unknown): ServiceError | undefined {
  if (error instanceof ServiceError) return error;
  if (isOutage(error)) return unavailable();
  if (!isUnstorableText(error)) return undefined;
  return new ServiceError('INVALID_VALUE', 'Text must not hold a NUL or a broken character.');
}
