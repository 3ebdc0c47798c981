import type { ReactNode } from 'react';
import type { PeriodFragment, StrategyWarningCode } from '../generated/operations.js';
import { counted } from '../text/quantities.js';
import { clock } from '../text/times.js';
import { Notice } from '../ui/Notice.js';

const WARNING_LABELS: Record<StrategyWarningCode, string> = {
  DECLARED_RANGE_UNDELIVERABLE: 'The declared range cannot be delivered',
  ENERGY_OUT_OF_LIMITS: 'A storage is outside its energy limits',
  LIMITS_RELAXED: 'The baseline already breaks network limits',
  RANGE_REDUCED: 'The range is narrower than the DERs allow',
  COMMITMENT_NOT_PROVEN: 'The choice of turbines may not be the cheapest',
};

/** Each kind of trouble in these periods, once. */
export function DayAlerts({ periods, timeZone }: { periods: PeriodFragment[]; timeZone: string }): ReactNode {
  const when = (some: PeriodFragment[]): string =>
    `in ${counted(some.length, 'period')}, ${some.length > 1 ? 'first ' : ''}at ${clock(some[0].start, timeZone)}`;
  const failed = periods.filter(({ error }) => error);
  return (
    <>
      {failed.length > 0 && (
        <Notice tone="bad">
          The calculation failed {when(failed)}: {failed[0].error}
        </Notice>
      )}
      {Object.entries(WARNING_LABELS).map(([code, label]) => {
        const warned = periods.filter(({ strategy }) =>
          strategy?.warnings.some((warning) => warning.code === code),
        );
        return (
          warned.length > 0 && (
            <Notice key={code} tone="warning">
              {label} {when(warned)}.
            </Notice>
          )
        );
      })}
    </>
  );
}
