import type { PeriodFragment } from '../generated/operations.js';
import { kwRange } from '../text/quantities.js';

export function declaredRange({ declaredMinKw, declaredMaxKw }: PeriodFragment): string {
  return declaredMinKw == null || declaredMaxKw == null ? '–' : kwRange(declaredMinKw, declaredMaxKw);
}
