import { listed } from '../listed.js';
import type { Element } from './element.js';
import type { Net } from './readNet.js';

const MODELLED = [
  'bus',
  'line',
  'trafo',
  'switch',
  'load',
  'sgen',
  'gen',
  'storage',
  'shunt',
  'ward',
  'ext_grid',
];

const DESCRIPTIONS = new Map([
  ['trafo3w', 'a three-winding transformer'],
  ['xward', 'an extended ward equivalent'],
  ['impedance', 'a bare impedance'],
  ['dcline', 'a DC line'],
]);

/** Columns that change an element's physics in a way that our network cannot hold, once they are set. */
const UNSUPPORTED_COLUMNS =
  /^(const_[zi](_[pq])?_percent|tap_dependent_impedance|(tap|step)_dependency_table)$/;

/** Refuses what would change the physics, and returns warnings of what else is left out. */
export function screenTables({ tables }: Net): string[] {
  const warnings: string[] = [];
  const unused: string[] = [];
  for (const [table, elements] of tables) {
    const isConnected =
      [...(elements[0]?.cells.keys() ?? [])].some((column) => /(^|_)bus$/.test(column)) &&
      table !== 'measurement';
    if (!MODELLED.includes(table) && !isConnected) {
      if (elements.length > 0) unused.push(table);
      continue;
    }
    const idle = elements.filter((element) => !element.isInService).map((element) => element.name);
    if (idle.length > 0)
      warnings.push(`Out of service and left out, from the table ${table}: ${listed(idle)}.`);
    elements.filter((element) => element.isInService).forEach(screenElement);
  }
  if (unused.length > 0)
    warnings.push(`These tables do not enter a power flow and are left out: ${listed(unused)}.`);
  return warnings;
}

function screenElement({ table, cells, place }: Element): void {
  if (!MODELLED.includes(table)) {
    const description = DESCRIPTIONS.get(table) ?? 'a kind of element';
    return place.report(
      'UNSUPPORTED',
      [],
      `is ${description} that is not supported. Leaving it out would change the power flow.`,
    );
  }
  for (const [column, value] of cells) {
    const isUneven = /^leakage_.*_ratio_hv$/.test(column) && (value ?? 0.5) !== 0.5;
    if (isUneven || (value && UNSUPPORTED_COLUMNS.test(column))) {
      place.report(
        'UNSUPPORTED',
        [column],
        'is set, which is not supported. Ignoring it would change the power flow.',
      );
    }
  }
}
