import { closest, distance } from 'fastest-levenshtein';

const LONGEST_COMPARED = 100;

/** ` Did you mean "…"?` where one of the known words is close to a word that is not, else nothing. */
export function suggestion(word: string, known: readonly string[]): string {
  if (known.length === 0 || word.length > LONGEST_COMPARED) return '';
  const lowered = known.map((candidate) => candidate.toLowerCase());
  const nearest = closest(word.toLowerCase(), lowered);
  const isClose = distance(word.toLowerCase(), nearest) <= Math.max(1, word.length / 3);
  return isClose ? ` Did you mean "${known[lowered.indexOf(nearest)]}"?` : '';
}
