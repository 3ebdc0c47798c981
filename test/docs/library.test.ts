import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import * as library from '../../src/index.js';

const root = fileURLToPath(new URL('../../', import.meta.url));
const page = readFileSync(join(root, 'docs/library.md'), 'utf8');
const folder = mkdtempSync(join(tmpdir(), 'vpp-atlas-library-'));
const node = (...args) => execFileSync(process.execPath, args, { cwd: folder, encoding: 'utf8' });

beforeAll(() => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/vpp-atlas'));
  symlinkSync(join(root, 'seeds'), join(folder, 'seeds'));
  writeFileSync(
    join(folder, 'day.json'),
    node(join(root, 'dist/cli/main.js'), 'solve', 'seeds/ieee33.json', '--repository'),
  );
});
afterAll(() => rmSync(folder, { recursive: true }));

test.each([...page.matchAll(/^```js\n(.*?)^\/\/ (.*?)\n```/gms)].map(([, code, printed]) => [printed, code]))(
  'an example prints %s',
  (printed, code) => {
    expect(node('--input-type=module', '--eval', code)).toBe(`${printed}\n`);
  },
);

test('the page names every export', () => {
  expect(Object.keys(library).filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
