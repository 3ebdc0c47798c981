import { quote } from './case/place.js';

const MOST_LISTED = 15;

/** The first few of a user's names, for a message. */
export function listed(names: readonly string[]): string {
  const more = names.length - MOST_LISTED;
  return names.slice(0, MOST_LISTED).map(quote).join(', ') + (more > 0 ? ` and ${more} more` : '');
}
