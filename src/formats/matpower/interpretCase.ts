import { type Place, quote } from '../case/place.js';
import { IDX_BRCH, IDX_BUS, IDX_GEN } from './columns.js';
import { ExpressionReader, type Workspace } from './expressionReader.js';
import { cellCount, type Matrix, sizeOf } from './matrix.js';
import { splitStatements, StatementFault, type Token } from './splitStatements.js';

const FIELDS = ['baseMVA', 'bus', 'gen', 'branch'] as const;

export interface MatpowerCase extends Partial<Record<(typeof FIELDS)[number], Matrix>> {
  name?: string;
  /** The other fields that the file sets. */
  otherFields: string[];
}

const CELLS_PER_CHARACTER = 20;
const CONSTANTS = {
  ...IDX_BUS,
  ...IDX_BRCH,
  ...IDX_GEN,
  pi: Math.PI,
  Inf: Infinity,
  inf: Infinity,
  NaN,
  nan: NaN,
};
const CONSTANT_LISTS = new Map<string, object>(
  Object.entries({ idx_bus: IDX_BUS, idx_brch: IDX_BRCH, idx_gen: IDX_GEN, idx_cost: {} }),
);
/** These reach into the workspace, whatever their result is assigned to. */
const EVALUATORS = /^(eval|evalc|evalin|assignin|feval|run)$/;
const HARMLESS = /^(define_constants|disp|fprintf|warning|format|clc|close|end|endfunction)$/;

/** The matrices as they stand after the file's last statement. A statement that might change them, and that we do not understand, is reported. */
export function interpretCase(source: string, place: Place): MatpowerCase {
  const variables: Workspace['variables'] = new Map(
    Object.entries(CONSTANTS).map(([name, x]) => [name, [[x]]]),
  );
  const workspace = { variables, cellsLeft: CELLS_PER_CHARACTER * source.length };
  const faults = new Set<StatementFault>();
  const attempt = <Result>(step: () => Result): Result | undefined => {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof StatementFault)) throw error;
      faults.add(error);
    }
  };

  const statements = attempt(() => splitStatements(source)) ?? [];
  const { name, prefix } = readHeading(
    statements[0]?.[0].text === 'function' ? statements.shift() : undefined,
  );
  const isData = (variable: string): boolean => FIELDS.some((field) => variable === prefix + field);
  for (const tokens of statements) {
    if (['return', 'function'].includes(tokens[0].text)) break;
    attempt(() => interpret(tokens, workspace, isData));
  }
  for (const { line, message } of faults) {
    place
      .within(`Line ${line}`, 'line', line)
      .report('UNSUPPORTED', [], `may change the data, and cannot be read: ${message}.`);
  }

  const matrices = FIELDS.map((field) => [field, variables.get(prefix + field)]).filter(([, value]) =>
    Array.isArray(value),
  );
  const otherFields = [...variables.keys()].filter(
    (variable) => prefix && variable.startsWith(prefix) && !isData(variable),
  );
  return {
    name,
    otherFields: otherFields.filter((field) => field !== `${prefix}version`),
    ...Object.fromEntries(matrices),
  };
}

/** `function mpc = name`. In the format's first version, the matrices are returned one by one. */
function readHeading(tokens: Token[] = []): { name?: string; prefix: string } {
  const equals = tokens.findIndex(({ text }) => text === '=');
  const results = tokens.slice(1, Math.max(equals, 1)).filter(({ kind }) => kind === 'name');
  return {
    name: equals === -1 ? undefined : tokens[equals + 1]?.text,
    prefix: results.length > 1 ? '' : `${results[0]?.text ?? 'mpc'}.`,
  };
}

function interpret(tokens: Token[], workspace: Workspace, isData: (variable: string) => boolean): void {
  const { variables } = workspace;
  const [first, second] = tokens;
  const equals = tokens.findIndex(({ text }) => text === '=');
  const evaluator = tokens.find(({ text }) => EVALUATORS.test(text));
  if (evaluator) throw new StatementFault(`${quote(evaluator.text)} would run code`, evaluator.line);
  const isUntouched = (): boolean => variables.size === Object.keys(CONSTANTS).length;
  if (equals === -1 && (HARMLESS.test(first.text) || (first.text === 'clear' && isUntouched()))) return;
  const isWholeCase = isData(`${first.text}.bus`);
  if (isWholeCase && tokens[2]?.text === 'struct' && tokens.length <= 5 && isUntouched()) return;

  const constants = first.text === '[' && CONSTANT_LISTS.get(tokens[equals + 1]?.text);
  if (constants) {
    const names = tokens.slice(0, equals).filter(({ kind, text }) => kind === 'name' || text === '~');
    const values = Object.values(constants);
    return names.slice(0, values.length).forEach(({ text }, i) => variables.set(text, [[values[i]]]));
  }
  const isAssignment =
    first.kind === 'name' &&
    equals > 0 &&
    /^[=({]$/.test(second.text) &&
    !/^(if|for|while)$/.test(first.text);
  if (!isAssignment || isWholeCase) {
    throw new StatementFault(
      `only assignments of numbers are understood, and this statement opens with ${quote(first.text)}`,
      first.line,
    );
  }
  try {
    variables.set(first.text, assignedValue(tokens, workspace));
  } catch (error) {
    if (!(error instanceof StatementFault)) throw error;
    variables.set(first.text, error);
    if (isData(first.text)) throw error;
  }
}

/** What the variable holds after `x = …` or `x(rows, columns) = …`. */
function assignedValue(tokens: Token[], workspace: Workspace): Matrix {
  if (tokens[1].text === '=') {
    const reader = new ExpressionReader(tokens.slice(1), workspace);
    reader.expect('=');
    return reader.readToEnd();
  }
  const reader = new ExpressionReader(tokens, workspace);
  const before = reader.readVariable();
  const [rows, columns] = reader.readIndices(before);
  reader.expect('=');
  const value = reader.readToEnd();
  const isNumber = cellCount(value) === 1;
  if (!isNumber && sizeOf(value).join() !== [rows.length, columns.length].join())
    reader.fail('its two sides differ in size');

  // Other variables may share these rows, so the changed ones are copies.
  reader.spend(rows.length * sizeOf(before)[1] + before.length / CELLS_PER_CHARACTER);
  const after = [...before];
  rows.forEach((row, i) => {
    after[row] = [...after[row]];
    columns.forEach((column, j) => (after[row][column] = isNumber ? value[0][0] : value[i][j]));
  });
  return after;
}
