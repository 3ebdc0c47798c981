const NUMERIC = /^(-?[\d,.]+( ?%)?|-?∞|)$/;
/** East Asian characters take two cells of a terminal. */
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\uFF01-\uFF60]/gu;

/** Aligned columns under a ruled header. A column of numbers is aligned to the right. */
export function formatTable(header: string[], rows: string[][]): string {
  // Users' names must not move the cursor or break a line.
  const cells = [header, ...rows].map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' ')));
  const columns = header.map((_, i) => ({
    width: cells.reduce((widest, row) => Math.max(widest, widthOf(row[i])), 0),
    isNumeric: rows.every((row) => NUMERIC.test(row[i])),
  }));
  const rule = columns.map(({ width }) => '─'.repeat(width));
  const lineOf = (row: string[]): string =>
    row
      .map((cell, i) => {
        const padding = ' '.repeat(columns[i].width - widthOf(cell));
        return columns[i].isNumeric ? padding + cell : cell + padding;
      })
      .join('  ')
      .trimEnd();
  return [cells[0], rule, ...cells.slice(1)].map(lineOf).join('\n');
}

function widthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}
