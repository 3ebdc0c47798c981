import { quote } from '../case/place.js';
import { fileError } from '../fileError.js';
import { listed } from '../listed.js';
import { suggestion } from '../suggestion.js';
import { squeeze } from '../table/sheet.js';
import { type Dimension, parseUnit, type Unit } from '../table/units.js';
import { theOption } from '../theOption.js';

/** A column, or one series of a long table. */
export interface Named {
  name: string;
  /** The name without its unit. */
  stem: string;
}

const SERIES_DIMENSIONS: Dimension[] = ['power', 'reactive', 'apparent', 'energy', 'price', 'factor'];
const LONGEST_HEADER = 300;
const MOST_UNIT_WORDS = 4;
/** A header in one letter case hides where its unit begins, so only after these words do we look for one. */
const RUN_TOGETHER =
  /(?<=available|charge|planned|load|power|energy|cost|price)(?=(?:per)?[km](?:wh?|var)$)/i;
const WORD_START = /(?<=^|[\s_,/.:-])[^\s_,/.:-]|(?<=[a-z\d])(?:Per|[KMG]w|[KM]var)|(?<=[a-z])[kMG]W|%/g;
const WORD =
  /[kKMGm]?(?:Wh?|VA[Rr]?|var)(?![a-z])|\p{Lu}?\p{Ll}+\d*|\p{Lu}+(?!\p{Ll})\d*|\p{Lo}+\d*|\d+|[\p{Sc}%]/gu;

/** In lower case, split at spaces, marks and the humps of camel case. */
export function wordsOf(text: string): string[] {
  return (text.slice(0, LONGEST_HEADER).normalize('NFKC').match(WORD) ?? []).map((word) =>
    word.toLowerCase(),
  );
}

/** A header's unit, which stands in brackets or among its last words, and the header without it. */
export function splitUnit(header: string): { stem: string; unit?: Unit } {
  const text = header.slice(0, LONGEST_HEADER).normalize('NFKC').replace(RUN_TOGETHER, ' ');
  const unitOf = (part: string): Unit | undefined =>
    [parseUnit(part)].find((unit) => unit && SERIES_DIMENSIONS.includes(unit.dimension));
  const bracketed = [...text.matchAll(/[[(【]([^\])】]*)[\])】]/g)].reverse();
  for (const { 0: whole, 1: inside } of bracketed) {
    const unit = unitOf(inside.replace(/^in /i, ''));
    if (unit) return { stem: splitUnit(text.replace(whole, '')).stem.replace(/\s+/g, ' ').trim(), unit };
  }
  const starts = [...text.matchAll(WORD_START)].map(({ index }) => index);
  for (const start of starts.slice(-MOST_UNIT_WORDS)) {
    const [before, tail] = [text.slice(0, start), text.slice(start)];
    const unit = unitOf(tail);
    // In "feeder W" the letter is part of the name, and in "top_kwh" no currency is meant.
    const isDoubtful = /^w$/i.test(tail)
      ? !/(^|_|\/ ?| in )$/.test(before)
      : unit?.dimension === 'price' &&
        !/per|\//i.test(tail) &&
        !/^(eur|usd|gbp|cny|chf|ct|\p{Sc})/iu.test(tail);
    if (unit && !isDoubtful) return { stem: before.replace(/( in)?[\s_,/.:-]{0,3}$/, ''), unit };
  }
  return { stem: header.trim() };
}

/** The one column that a user means: by its name, its name without the unit, or a part that no other has. */
export function pickColumn<Column extends Named>(columns: Column[], wanted: string | undefined): Column {
  const names = columns.map(({ name }) => name);
  if (wanted === undefined) {
    if (columns.length === 1) return columns[0];
    throw fileError('AMBIGUOUS', `The file has the columns ${listed(names)}. Set ${theOption('column')}.`);
  }
  const [key, words] = [squeeze(wanted), ` ${wordsOf(wanted).join(' ')} `];
  const wordsIn = ({ name }: Named): string => ` ${wordsOf(name).join(' ')} `;
  const tests: ((column: Named) => boolean)[] = [
    ({ name }) => name === wanted,
    ({ name }) => squeeze(name) === key,
    ({ stem }) => squeeze(stem) === key,
    (column) => words.trim() !== '' && wordsIn(column).startsWith(words),
    (column) => words.trim() !== '' && wordsIn(column).includes(words),
    // "PV1" must not find "PV10".
    ({ name }) => /\D$/.test(key) && squeeze(name).startsWith(key),
  ];
  const found = columns.filter(tests.find((test) => columns.some(test)) ?? (() => false));
  if (found.length === 1) return found[0];
  if (found.length > 1)
    throw fileError(
      'AMBIGUOUS',
      `${quote(wanted)} fits the columns ${listed(found.map(({ name }) => name))}. Name one of them in full.`,
    );
  throw fileError(
    'INVALID_VALUE',
    `The file has no column ${quote(wanted)}, only ${listed(names)}.${suggestion(
      wanted,
      columns.map(({ stem }) => stem),
    )}`,
  );
}
