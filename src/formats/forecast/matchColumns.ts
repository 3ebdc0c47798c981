import type { ForecastField } from '../../dispatch/timeline/forecast.js';
import { groupBy } from '../groupBy.js';
import { listed } from '../listed.js';
import type { SeriesColumn } from '../series/listColumns.js';
import type { SeriesFile } from '../series/openSeriesFile.js';
import { statedUnitOf } from '../series/readIntervals.js';
import { squeeze } from '../table/sheet.js';
import { theOption } from '../theOption.js';
import type { ColumnMapping } from './columnMapping.js';
import type { Subjects } from './subjects.js';

export interface MappedColumn extends Omit<ColumnMapping, 'column'> {
  column: SeriesColumn;
}

type Kind = keyof Subjects;

/** What may stand before or after a name in a header. Where no field goes with it, the unit decides. */
const QUALIFIERS: [words: string, kinds: Kind[], field?: ForecastField][] = [
  [' forecast prognose 预测', ['der', 'profile', 'bus']],
  [
    'available availability avail availablepower power generation output leistung',
    ['der', 'profile'],
    'availableKw',
  ],
  ['availablecharge charge', ['der'], 'availableChargeKw'],
  ['cost price kosten preis 价格', ['der'], 'costPerKwh'],
  ['planned plan schedule baseline fahrplan', ['der'], 'plannedKw'],
  ['load loadforecast demand last 负荷', ['bus']],
  ['profile profil', ['profile']],
];

/** Sends each column to the DER, bus or profile that its name speaks of, and warns of the others. */
export function matchColumns(
  { columns, table, defaultUnits }: SeriesFile,
  subjects: Subjects,
): MappedColumn[] {
  const names = {
    der: groupBy(subjects.der.keys(), keyOf),
    bus: groupBy(subjects.bus.keys(), keyOf),
    profile: groupBy(subjects.profile.keys(), keyOf),
  };
  const unmatched: string[] = [];
  const matched = columns.flatMap((column): MappedColumn[] => {
    // A DER and a profile may both be called "wind". Then a factor is the profile's.
    const isFactor = (statedUnitOf(column) ?? defaultUnits.at(0))?.dimension === 'factor';
    // The whole header comes first, since a DER's own name may end like a unit.
    for (const { key, kinds, field } of [column.name, column.stem].flatMap(readingsOf)) {
      for (const kind of isFactor
        ? kinds.toSorted((a, b) => Number(b === 'profile') - Number(a === 'profile'))
        : kinds) {
        const found = names[kind].get(key) ?? names[kind].get(key.replace(new RegExp(`^${kind}`), '')) ?? [];
        const best = found.length > 1 ? found.filter((name) => column.name.includes(name)) : found;
        if (best.length === 1)
          return [{ column, [kind]: best[0], field: kind === 'profile' ? undefined : field }];
        if (found.length > 1) {
          table.report(
            undefined,
            column.index,
            'AMBIGUOUS',
            `fits ${listed(found)}. Set ${theOption('mappings', 'map')}.`,
          );
          return [];
        }
      }
    }
    unmatched.push(column.name);
    return [];
  });

  const advice = `no DER, bus or profile of the VPP: ${listed(unmatched)}. To use them, set ${theOption('mappings', 'map')}.`;
  if (unmatched.length === columns.length)
    table.place.report('AMBIGUOUS', [], `has only columns that name ${advice}`);
  else if (unmatched.length > 0) table.warnings.push(`Columns are left out that name ${advice}`);
  return matched;
}

/** The field that a header's first or last word asks for. */
export function fieldNamedIn({ stem }: SeriesColumn): ForecastField | undefined {
  return readingsOf(stem).find(({ field }) => field)?.field;
}

/** The names that a header may hold, once a qualifier is taken off. */
function readingsOf(header: string): { key: string; kinds: Kind[]; field?: ForecastField }[] {
  const key = keyOf(header);
  return QUALIFIERS.flatMap(([words, kinds, field]) =>
    words.split(' ').flatMap((word) => {
      if (key.endsWith(word)) return { key: key.slice(0, key.length - word.length), kinds, field };
      return key.startsWith(word) ? { key: key.slice(word.length), kinds, field } : [];
    }),
  );
}

/** Blind to case and spacing, but "1.1" is not "11". */
function keyOf(name: string): string {
  return name
    .split(/(?<=\d)[^\p{L}\p{N}]+(?=\d)/u)
    .map(squeeze)
    .join('.');
}
