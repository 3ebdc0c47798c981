import { InputError } from '../grid/inputError.js';
import { asServiceError, type ServiceError } from '../services/errors.js';
import type { UserError } from './generated/resolvers.js';

/** Runs a mutation. What the caller got wrong becomes the payload's `userErrors`. */
export async function toPayload<Result extends object>(
  mutate: () => Promise<Result>,
): Promise<Partial<Result> & { userErrors: UserError[] }> {
  try {
    return { ...(await mutate()), userErrors: [] };
  } catch (error) {
    const userErrors = faultsIn(error).map(({ code, field, message }) => ({
      code: code as UserError['code'],
      field: field.length > 0 ? field.map(String) : null,
      message,
    }));
    return { ...({} as Partial<Result>), userErrors };
  }
}

function faultsIn(error: unknown): Pick<ServiceError, 'code' | 'field' | 'message'>[] {
  if (error instanceof InputError) return error.issues;
  const refusal = asServiceError(error);
  if (!refusal || refusal.failsOperation) throw error;
  return [refusal];
}
