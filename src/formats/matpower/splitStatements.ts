export interface Token {
  kind: 'number' | 'name' | 'text' | 'symbol';
  /** A line break is the symbol `\n`. */
  text: string;
  line: number;
  /** Within brackets, spaces tell `1 -2` from `1 - 2`. */
  afterSpace: boolean;
}

/** A statement that we cannot interpret. */
export class StatementFault extends Error {
  constructor(
    message: string,
    readonly line: number,
  ) {
    super(message);
  }
}

const DEEPEST_NESTING = 50;

const TOKEN = new RegExp(
  [
    /(?<skipped>[^\S\n]+|[%#].*|\.\.\..*\n?)/,
    /(?<number>(?:\d+(?:\.(?![*/^]|\.\.)\d*)?|\.\d+)(?:[eEdD][-+]?\d+)?)/,
    /(?<name>[A-Za-z]\w*(?:\.[A-Za-z]\w*)*)/,
    // Straight after a value, an apostrophe transposes it.
    /(?<text>(?<![\w)\]}.'])'(?:[^'\n]|'')*'|"[^"\n]*")/,
    /\.[*/^']|[=~<>]=|[^]/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gy',
);

/** A MATLAB file's statements, each as its tokens, with comments and continuations taken out. */
export function splitStatements(source: string): Token[][] {
  const statements: Token[][] = [[]];
  const openLines: number[] = [];
  let line = 1;
  let afterSpace = false;

  for (const { 0: text, groups = {} } of withoutBlockComments(source).matchAll(TOKEN)) {
    const kind = (['number', 'name', 'text'] as const).find((kind) => groups[kind]) ?? 'symbol';
    if (openLines.length === 0 && /^[;,\n]$/.test(text)) statements.push([]);
    else if (!groups.skipped) statements.at(-1)?.push({ kind, text, line, afterSpace });

    if (/^[[({]$/.test(text) && openLines.push(line) > DEEPEST_NESTING)
      throw new StatementFault('brackets are nested too deeply', line);
    if (/^[\])}]$/.test(text) && !openLines.pop()) throw new StatementFault(`"${text}" closes nothing`, line);
    afterSpace = groups.skipped !== undefined;
    if (text.endsWith('\n')) line++;
  }
  if (openLines.length > 0)
    throw new StatementFault('a bracket is never closed; the file may be cut short', openLines[0]);
  return statements.filter((tokens) => tokens.length > 0);
}

function withoutBlockComments(source: string): string {
  let depth = 0;
  const lines = source.split(/\r{0,2}\n|\r/).map((line) => {
    if (line.trim() === '%{') depth++;
    if (depth === 0) return line;
    if (line.trim() === '%}') depth--;
    return '';
  });
  return lines.join('\n');
}
