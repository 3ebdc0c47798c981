import { quote } from '../case/place.js';
import { cellCount, combine, FUNCTIONS, mapCells, type Matrix, sizeOf } from './matrix.js';
import { StatementFault, type Token } from './splitStatements.js';

export interface Workspace {
  /** A variable whose statement was not understood holds that fault, which counts once it is used. */
  variables: Map<string, Matrix | StatementFault>;
  /** What may still be computed, so that a small file cannot take long. */
  cellsLeft: number;
}

/** Where an expression stands: spaces split values in brackets, and `end` means something in an index. */
interface Context {
  inBrackets?: boolean;
  end?: number;
}

/** Evaluates the arithmetic that case files use, by recursive descent. Nothing is ever executed. */
export class ExpressionReader {
  private position = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly workspace: Workspace,
  ) {}

  /** All remaining tokens, as one value. */
  readToEnd(): Matrix {
    const value = this.range({});
    if (this.next) this.unexpected();
    return value;
  }

  /** `(rows, columns)`, as positions from 0. */
  readIndices(matrix: Matrix): [rows: number[], columns: number[]] {
    const [rowCount, columnCount] = sizeOf(matrix);
    this.expect('(');
    const rows = this.index(rowCount);
    this.expect(',');
    const columns = this.index(columnCount);
    this.expect(')');
    this.spend(rows.length * columns.length);
    return [rows, columns];
  }

  readVariable(): Matrix {
    const { text } = this.tokens[this.position];
    const value = this.workspace.variables.get(text) ?? this.fail(`${quote(text)} is unknown`);
    if (value instanceof StatementFault) throw value;
    this.position++;
    return value;
  }

  expect(symbol: string): void {
    if (!this.take(symbol)) this.unexpected();
  }

  spend(cells: number): void {
    this.workspace.cellsLeft -= cells;
    if (!(this.workspace.cellsLeft >= 0)) this.fail('it computes far more than a case file needs');
  }

  fail(reason: string, token = this.next ?? this.tokens[this.tokens.length - 1]): never {
    throw new StatementFault(reason, token.line);
  }

  private get next(): Token | undefined {
    return this.tokens[this.position];
  }

  private take(...symbols: string[]): string | undefined {
    return this.next && symbols.includes(this.next.text) ? this.tokens[this.position++].text : undefined;
  }

  private unexpected(): never {
    return this.fail(this.next ? `${quote(this.next.text)} is not understood here` : 'it ends too early');
  }

  private index(end: number): number[] {
    const numbers = this.take(':') ? this.countUp(1, end) : this.range({ end }).flat();
    const stray = numbers.find((number) => !Number.isInteger(number) || number < 1 || number > end);
    if (stray !== undefined) this.fail(`the index ${stray} lies outside the matrix`);
    this.spend(numbers.length);
    return numbers.map((number) => number - 1);
  }

  private range(context: Context): Matrix {
    const first = this.sum(context);
    if (!this.take(':')) return first;
    return [this.countUp(first[0]?.[0], this.sum(context)[0]?.[0])];
  }

  private countUp(first: number, last: number): number[] {
    const length = Math.max(0, Math.floor(last - first) + 1);
    this.spend(length);
    return Array.from({ length }, (_, i) => first + i);
  }

  private sum(context: Context): Matrix {
    const startsNextCell = (): boolean =>
      Boolean(context.inBrackets && this.next?.afterSpace && !this.tokens[this.position + 1]?.afterSpace);
    const product = (): Matrix =>
      this.chain(
        () => this.take('*', '/', '.*', './'),
        () => this.signed(() => this.power(context)),
      );
    return this.chain(() => (startsNextCell() ? undefined : this.take('+', '-')), product);
  }

  private power(context: Context): Matrix {
    return this.chain(
      () => this.take('^', '.^'),
      () => this.signed(() => this.primary(context)),
    );
  }

  private chain(takeOperator: () => string | undefined, operand: () => Matrix): Matrix {
    let value = operand();
    for (let operator = takeOperator(); operator; operator = takeOperator()) {
      value =
        combine(operator, value, operand()) ??
        this.fail(`"${operator}" is not understood for these matrices`);
      this.spend(cellCount(value));
    }
    return value;
  }

  private signed(operand: () => Matrix): Matrix {
    let sign = 1;
    for (let symbol = this.take('+', '-'); symbol; symbol = this.take('+', '-'))
      sign *= symbol === '-' ? -1 : 1;
    return sign === 1 ? operand() : this.map(operand(), (x) => -x);
  }

  private map(matrix: Matrix, change: (x: number) => number): Matrix {
    this.spend(cellCount(matrix));
    return mapCells(matrix, change);
  }

  private primary(context: Context): Matrix {
    const { kind, text } = this.next ?? this.unexpected();
    if (this.take('[')) return this.brackets({ ...context, inBrackets: true });
    if (text === '(') return this.parentheses(context);
    if (kind === 'number') return [[Number(this.take(text)?.replace(/d/i, 'e'))]];
    if (kind !== 'name') this.unexpected();
    if (context.end !== undefined && this.take('end')) return [[context.end]];

    const apply = FUNCTIONS.get(text);
    if (apply && !this.workspace.variables.has(text) && this.take(text))
      return this.map(this.parentheses(context), apply);
    const matrix = this.readVariable();
    if (this.next?.text !== '(' || (context.inBrackets && this.next.afterSpace)) return matrix;
    const [rows, columns] = this.readIndices(matrix);
    return rows.map((row) => columns.map((column) => matrix[row][column]));
  }

  private parentheses({ end }: Context): Matrix {
    this.expect('(');
    const value = this.range({ end });
    this.expect(')');
    return value;
  }

  private brackets(context: Context): Matrix {
    const matrix: Matrix = [];
    while (!this.take(']')) {
      if (this.take(';', '\n')) continue;
      const start = this.next;
      for (const row of this.sideBySide(context)) {
        if (row.length !== (matrix[0] ?? row).length)
          this.fail(`this row has ${row.length} values, but the first has ${matrix[0].length}`, start);
        matrix.push(row);
      }
    }
    return matrix;
  }

  private sideBySide(context: Context): Matrix {
    const blocks: Matrix[] = [];
    for (;;) {
      const block = this.range(context);
      this.spend(cellCount(block));
      if (cellCount(block) > 0) blocks.push(block);
      const hasComma = this.take(',');
      if (!this.next || ';\n]'.includes(this.next.text)) break;
      if (!hasComma && !this.next.afterSpace) this.unexpected();
    }
    if (blocks.some((block) => block.length !== blocks[0].length)) this.fail('its parts differ in height');
    return (blocks[0] ?? []).map((_, row) => blocks.flatMap((block) => block[row]));
  }
}
