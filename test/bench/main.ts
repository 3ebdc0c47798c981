import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { Command, Option } from 'commander';
import { formatTable } from '../../src/cli/output/formatTable.js';
import { readCase } from '../../src/index.js';
import { generateCase } from '../support/generateCase.js';
import { benchSolver } from './benchSolver.js';

const command = new Command('npm run bench --')
  .description('Measures the figures of docs/performance.md.')
  .argument('[cases...]', 'case files; by default the 33-bus demo and generated fleets')
  .addOption(new Option('--only <part>', 'run one half').choices(['solver', 'server']))
  .option('--json', 'print the figures as JSON')
  .parse();
const { only, json } = command.opts();

const caseFrom = (file) => ({ name: basename(file, '.json'), vppCase: readCase(readFileSync(file)) });
const generated = (name, options) => ({ name, vppCase: generateCase(options) });
const cases =
  command.args.length > 0
    ? command.args.filter((file) => !file.endsWith('.expected.json')).map(caseFrom)
    : [
        { ...caseFrom('seeds/ieee33.json'), name: 'ieee33-day' },
        generated('commitment', { derCount: 40, committedTurbines: 12 }),
        generated('fleet-1000', { derCount: 1000, busCount: 500 }),
        generated('fleet-10000', { derCount: 10_000, busCount: 500 }),
      ];

const figures = [];
for (const each of only === 'server' ? [] : cases) {
  console.error(`Measuring ${each.name} ...`);
  figures.push(...(await benchSolver(each)));
}
if (only !== 'solver') {
  const { benchServer } = await import('./server/benchServer.js');
  figures.push(...(await benchServer(cases)));
}

const machine = `${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}`;
const rowOf = ({ caseName, what, value, unit, target = '', met }) => [
  caseName,
  what,
  `${Number(value.toPrecision(3))} ${unit}`.trim(),
  target,
  met === undefined ? '' : met ? 'met' : 'MISSED',
];
console.log(
  json
    ? JSON.stringify({ machine, figures })
    : `${machine}\n\n${formatTable(['case', 'figure', 'value', 'target', ''], figures.map(rowOf))}`,
);
