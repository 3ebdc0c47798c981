import { InvalidArgumentError, Option } from 'commander';

export function parseNumber(text: string): number {
  const value = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text.trim()) ? Number(text) : NaN;
  if (!Number.isFinite(value)) throw new InvalidArgumentError('It must be a number, such as -250 or 1500.5.');
  return value;
}

/** `0.001` or `0.1%`. */
export function parseShare(text: string): number {
  return text.endsWith('%') ? parseNumber(text.slice(0, -1)) / 100 : parseNumber(text);
}

/** One of some constants, in any spelling: `AC_SAFE`, `ac-safe` or `acSafe`. */
export function parseChoice<Choice extends string | number>(
  text: string,
  choices: readonly Choice[],
): Choice {
  const keyOf = (spelling: string | number): string => String(spelling).replace(/[-_]/g, '').toLowerCase();
  const choice = choices.find((candidate) => keyOf(candidate) === keyOf(text));
  if (choice === undefined) throw new InvalidArgumentError(`It must be one of ${choices.join(', ')}.`);
  return choice;
}

export function choiceOption(
  flags: string,
  description: string,
  choices: readonly (string | number)[],
): Option {
  return new Option(flags, `${description}: ${choices.join(', ')}`).argParser((text) =>
    parseChoice(text, choices),
  );
}

/** Gathers the values of an option that may be given several times. */
export function repeated<Value>(
  parse: (text: string) => Value | Value[],
): (text: string, earlier?: Value[]) => Value[] {
  return (text, earlier = []) => earlier.concat(parse(text));
}
