import { readFileSync } from 'node:fs';
import { strToU8, zipSync } from 'fflate';
import { InputError } from '../../src/index.js';

export const fixture = (name: string) => readFileSync(new URL(`files/${name}`, import.meta.url), 'utf8');
export const village = (name: string) => readFileSync(`seeds/village/${name}`, 'utf8');

export const textFile = (...lines: string[]) => ({ content: lines.join('\n') });

/** The issues that a reader must throw. */
export async function issuesOf(read: () => unknown) {
  try {
    await read();
  } catch (error) {
    if (error instanceof InputError) return error.issues;
    throw error;
  }
  throw new Error('The input was accepted.');
}

export const messagesOf = async (read: () => unknown) => (await issuesOf(read)).map(({ message }) => message);

type Cell = string | number | Date | { percent: number } | { error: string };

/** An xlsx workbook. A date is stored as Excel does: a count of days, with a date format. */
export function workbook(sheets: Record<string, Cell[][]>, firstRow = 1): Uint8Array {
  const cellXml = (cell: Cell, at: string) => {
    if (cell instanceof Date) return `<c r="${at}" s="1"><v>${cell.getTime() / 86_400_000 + 25_569}</v></c>`;
    if (typeof cell === 'number') return `<c r="${at}"><v>${cell}</v></c>`;
    if (cell.percent) return `<c r="${at}" s="2"><f>1*1</f><v>${cell.percent / 100}</v></c>`;
    if (cell.error) return `<c r="${at}" t="e"><v>${cell.error}</v></c>`;
    return `<c r="${at}" t="inlineStr"><is><t>${cell}</t></is></c>`;
  };
  const rowXml = (cells: Cell[], i: number) =>
    `<row r="${i + firstRow}">${cells.map((cell, j) => cellXml(cell, `${String.fromCharCode(65 + j)}${i + firstRow}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="s${i}"/>`).join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="styles" Type="${type}/styles" Target="styles.xml"/>${names.map((_, i) => `<Relationship Id="s${i}" Type="${type}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`).join('')}</Relationships>`,
    'xl/styles.xml':
      '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/><xf numFmtId="9"/></cellXfs></styleSheet>',
    ...Object.fromEntries(
      names.map((name, i) => [
        `xl/worksheets/sheet${i + 1}.xml`,
        `<worksheet><sheetData>${sheets[name].map(rowXml).join('')}</sheetData></worksheet>`,
      ]),
    ),
  };
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]);
  return zipSync(Object.fromEntries(files), { mtime: '2027-01-01' });
}

/** Tables of records as pandapower 2 and 3 save them. */
export function pandapowerFile(tables: Record<string, object[]>): string {
  const frames = Object.entries(tables).map(([name, rows]) => {
    const columns = [...new Set(rows.flatMap(Object.keys))];
    const data = rows.map((row) => columns.map((column) => row[column] ?? null));
    const _object = JSON.stringify({ columns, index: [...rows.keys()], data });
    return [name, { _module: 'pandas.core.frame', _class: 'DataFrame', _object, orient: 'split' }];
  });
  return JSON.stringify({ _class: 'pandapowerNet', _object: { ...Object.fromEntries(frames), f_hz: 50 } });
}
