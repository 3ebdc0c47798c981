import { DATE_ORDERS, GAP_RULES, TIME_LABELS } from './series/seriesOptions.js';
import { DECIMAL_MARKS } from './userFile.js';

const CHOICES: Partial<Record<string, readonly string[]>> = {
  decimalMark: DECIMAL_MARKS,
  dateOrder: DATE_ORDERS,
  timeLabel: TIME_LABELS,
  gaps: GAP_RULES.filter((rule) => rule !== 'REFUSE'),
};

/** An option as a message names it, for users of the API and of the command line alike. */
export function theOption(name: string, flag = name.replace(/[A-Z]/g, '-$&').toLowerCase()): string {
  const choices = CHOICES[name]?.join(' or ');
  return `the option ${name} (--${flag})${choices ? ` to ${choices}` : ''}`;
}
