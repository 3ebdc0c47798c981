import type { Bus } from '../../grid/network.js';
import type { Place } from '../case/place.js';
import {
  type FeederDraft,
  type FeederOptions,
  type Generator,
  withUniqueNames,
} from '../feeder/feederDraft.js';
import { type Branch, mergeParallel } from '../feeder/mergeParallel.js';
import { listed } from '../listed.js';
import { theOption } from '../theOption.js';
import { IDX_BRCH, IDX_BUS, IDX_GEN } from './columns.js';
import { interpretCase } from './interpretCase.js';
import { cellCount, type Matrix } from './matrix.js';

const HIGHEST_LIMIT_PU = 2;
/** Files stand in for "no limit" with 0, or with a rating such as 9900 MVA. */
const UNLIMITED_MVA = 9000;

type Row<Columns> = Record<keyof Columns, number>;

export function isMatpower(text: string): boolean {
  return /^[^\S\r\n]*(function\b.{0,200}=|(\w+\.)?(baseMVA|bus|branch)[^\S\r\n]*=)/m.test(text);
}

/** Reads a MATPOWER case without executing it. Buses are named by their numbers. */
export function readMatpower(text: string, place: Place, options: FeederOptions): FeederDraft {
  const mpc = interpretCase(text, place);
  place.throwIssues();
  const baseMva = mpc.baseMVA && cellCount(mpc.baseMVA) === 1 ? mpc.baseMVA[0][0] : NaN;
  if (!(baseMva > 0)) place.report('REQUIRED', ['mpc.baseMVA'], 'must be a number above 0.');
  const busRows = rowsOf(mpc.bus, 'mpc.bus', IDX_BUS, 'VMIN', place);
  const genRows = rowsOf(mpc.gen, 'mpc.gen', IDX_GEN, 'GEN_STATUS', place);
  const branchRows = rowsOf(mpc.branch, 'mpc.branch', IDX_BRCH, 'BR_STATUS', place);
  place.throwIssues();

  const warnings: string[] = [];
  const warnOf = (what: string, names: string[]): unknown =>
    names.length > 0 && warnings.push(`${what}: ${listed(names)}.`);
  const [kwPerMw, kvFactor] = options.perPhase ? [3000, Math.sqrt(3)] : [1000, 1];
  if (!options.perPhase && /(single|per)[- ]phase/i.test(text)) {
    warnings.push(
      `The comments speak of single phases. If the powers are per phase, set ${theOption('perPhase')}.`,
    );
  }
  if (!options.baseKv && busRows.some((row) => row.BASE_KV === 0)) {
    warnings.push(
      `Buses with no voltage are taken as 1 kV, which changes no per-unit result. To give it, set ${theOption('baseKv')}.`,
    );
  }
  warnOf('Left out, as MATPOWER does in a power flow', mpc.otherFields);

  const isolated = new Set(busRows.filter((row) => row.BUS_TYPE === IDX_BUS.NONE).map((row) => row.BUS_I));
  warnOf('Isolated buses are left out', [...isolated].map(String));
  const units = genRows.filter((row) => row.GEN_STATUS > 0 && !isolated.has(row.GEN_BUS));
  warnOf(
    'Generators out of service are left out, at buses',
    genRows.filter((row) => row.GEN_STATUS <= 0).map((row) => `${row.GEN_BUS}`),
  );
  const setpointsPu = new Map(units.map((row) => [row.GEN_BUS, row.VG]));

  const buses = busRows
    .filter((row) => !isolated.has(row.BUS_I))
    .map((row): Bus => ({
      name: `${row.BUS_I}`,
      loadKw: row.PD * kwPerMw,
      loadKvar: row.QD * kwPerMw,
      baseKv: row.BASE_KV * kvFactor || (options.baseKv ?? 1),
      ...(row.VMAX !== 0 && {
        minVoltagePu: Math.max(0, row.VMIN),
        maxVoltagePu: Math.min(HIGHEST_LIMIT_PU, row.VMAX),
      }),
      shuntKw: row.GS * kwPerMw,
      shuntKvar: -row.BS * kwPerMw,
      slackVoltagePu: row.BUS_TYPE === IDX_BUS.REF ? (setpointsPu.get(row.BUS_I) ?? row.VM) : undefined,
    }));
  const baseKvs = new Map(buses.map((bus) => [bus.name, bus.baseKv]));

  const isClosed = (row: Row<typeof IDX_BRCH>): boolean =>
    row.BR_STATUS !== 0 && !isolated.has(row.F_BUS) && !isolated.has(row.T_BUS);
  warnOf(
    'Open branches are left out',
    branchRows.filter((row) => !isClosed(row)).map((row) => `${row.F_BUS}-${row.T_BUS}`),
  );
  const branches = branchRows.filter(isClosed).map((row): Branch => {
    const baseOhm = (1000 * (baseKvs.get(`${row.T_BUS}`) ?? 1) ** 2) / (baseMva * kwPerMw);
    return {
      name: `${row.F_BUS}-${row.T_BUS}`,
      from: `${row.F_BUS}`,
      to: `${row.T_BUS}`,
      rOhm: row.BR_R * baseOhm,
      xOhm: row.BR_X * baseOhm,
      ratingKva: row.RATE_A === 0 || row.RATE_A >= UNLIMITED_MVA ? undefined : row.RATE_A * kwPerMw,
      tapRatio: row.TAP || 1,
      shuntKvar: -row.BR_B * baseMva * kwPerMw,
      shiftDegrees: row.SHIFT,
    };
  });

  const busTypes = new Map(busRows.map((row) => [row.BUS_I, row.BUS_TYPE]));
  for (const [bus, type] of busTypes) {
    if (![1, 2, 3, 4].includes(type))
      place.within(`Bus "${bus}"`).report('INVALID_VALUE', ['type'], `must be 1, 2, 3 or 4, but is ${type}.`);
  }
  for (const { GEN_BUS } of units.filter((row) => !busTypes.has(row.GEN_BUS))) {
    place.report('UNKNOWN_BUS', ['mpc.gen'], `names the unknown bus "${GEN_BUS}".`);
  }
  const generators = units
    .filter((row) => busTypes.get(row.GEN_BUS) !== IDX_BUS.REF)
    .map((row) => generatorOf(row, kwPerMw, busTypes.get(row.GEN_BUS) === IDX_BUS.PV));
  const lines = mergeParallel(withUniqueNames(branches), (bus) => baseKvs.get(bus), warnings);
  return { name: mpc.name, buses, lines, generators, warnings };
}

function generatorOf(row: Row<typeof IDX_GEN>, kwPerMw: number, holdsVoltage: boolean): Generator {
  const maxKw = (Number.isFinite(row.PMAX) ? row.PMAX : row.PG) * kwPerMw;
  const minKw = row.PMIN > 0 ? row.PMIN * kwPerMw : undefined;
  return {
    der: { name: `gen ${row.GEN_BUS}`, kind: 'GAS_TURBINE', bus: `${row.GEN_BUS}`, maxKw, minKw },
    outputKw: row.PG * kwPerMw,
    outputKvar: row.QG * kwPerMw,
    holdsVoltage,
  };
}

/** A matrix's rows with their cells under MATPOWER's names. It must reach as far as `lastNeeded`. */
function rowsOf<Columns extends Record<string, number>>(
  matrix: Matrix | undefined,
  field: string,
  columns: Columns,
  lastNeeded: keyof Columns,
  place: Place,
): Row<Columns>[] {
  const needed = columns[lastNeeded];
  if (!matrix) place.report('REQUIRED', [field], 'is missing.');
  else if (matrix[0]?.length < needed)
    place.report('REQUIRED', [field], `has ${matrix[0].length} columns, but needs ${needed}.`);
  const entries = Object.entries(columns);
  return (matrix ?? []).map((cells, row) => {
    const hole = cells.slice(0, needed).findIndex(Number.isNaN);
    if (hole !== -1)
      place.report('INVALID_VALUE', [field], `has no number in row ${row + 1}, column ${hole + 1}.`);
    return Object.fromEntries(entries.map(([name, column]) => [name, cells[column - 1]])) as Row<Columns>;
  });
}
