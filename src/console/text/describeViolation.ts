import type { ViolationFragment } from '../generated/operations.js';
import { kva, pu } from './quantities.js';

export function describeViolation({ kind, description, limit, value }: ViolationFragment): string {
  const withUnit = kind === 'LINE_RATING' ? kva : pu;
  return `${description}: ${withUnit(value)} against ${withUnit(limit)}`;
}
