export const DATE_ORDERS = ['DAY_FIRST', 'MONTH_FIRST'] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const TIME_LABELS = ['START', 'END'] as const;
export type TimeLabel = (typeof TIME_LABELS)[number];

export const GAP_RULES = ['REFUSE', 'SKIP', 'INTERPOLATE'] as const;
export type GapRule = (typeof GAP_RULES)[number];

/** What a table of time series may leave open. */
export interface SeriesOptions {
  /** The IANA zone of times that have no offset and whose header names no zone. */
  timeZone?: string;
  dateOrder?: DateOrder;
  /** Which end of its interval a row's time is. */
  timeLabel?: TimeLabel;
  /** The units of the columns that name none, such as `MW` or `kW,EUR/MWh`. */
  unit?: string;
  /** What to do where values are missing. `REFUSE` by default. */
  gaps?: GapRule;
}
