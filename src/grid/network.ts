/**
 * A radial distribution network. Loads are positive when they draw power, and all powers are
 * three-phase totals.
 */
export interface Network {
  name?: string;
  /** Line-to-line voltage of every bus that names none of its own. */
  baseKv: number;
  slackBus: string;
  slackVoltagePu: number;
  minVoltagePu: number;
  maxVoltagePu: number;
  buses: Bus[];
  lines: Line[];
}

export interface Bus {
  name: string;
  loadKw: number;
  loadKvar: number;
  /** The day's profile that scales this load; `load` by default. */
  profile?: string;
  baseKv?: number;
  minVoltagePu?: number;
  maxVoltagePu?: number;
  /** Drawn by a shunt at 1 pu. A capacitor has a negative `shuntKvar`. */
  shuntKw?: number;
  shuntKvar?: number;
  /** Makes this bus the head of a further feeder, held at this voltage. */
  slackVoltagePu?: number;
}

/** A line or a transformer: an ideal tap at `from`, then a π section that ends at `to`. */
export interface Line {
  name: string;
  from: string;
  to: string;
  /** Series impedance, referred to the base voltage of `to`. */
  rOhm: number;
  xOhm: number;
  /** No limit if left out. */
  ratingKva?: number;
  /** Off-nominal turns ratio: the π section sees the per-unit voltage of `from` divided by it. */
  tapRatio?: number;
  /** Drawn by the π section's two shunts together at 1 pu. Line charging is a negative `shuntKvar`. */
  shuntKw?: number;
  shuntKvar?: number;
}

export const LIMIT_KINDS = ['MIN_VOLTAGE', 'MAX_VOLTAGE', 'LINE_RATING'] as const;
export type LimitKind = (typeof LIMIT_KINDS)[number];

/** A network limit, with the name of its bus or line. */
export interface Limit {
  kind: LimitKind;
  name: string;
}

/** A limit that is exceeded. Both figures are in pu for a voltage and in kVA for a rating. */
export interface LimitViolation extends Limit {
  limit: number;
  value: number;
}

export function describeLimit({ kind, name }: Limit): string {
  if (kind === 'LINE_RATING') return `rating of line ${name}`;
  return `${kind === 'MIN_VOLTAGE' ? 'minimum' : 'maximum'} voltage at bus ${name}`;
}
