import type { Line } from '../../grid/network.js';
import { groupBy } from '../groupBy.js';
import { type Place, quote } from '../case/place.js';
import { type FeederDraft, type Generator, withUniqueNames } from '../feeder/feederDraft.js';
import { mergeParallel } from '../feeder/mergeParallel.js';
import { listed } from '../listed.js';
import {
  branchOf,
  drawnWhenOpen,
  lineSection,
  type NetBus,
  type Section,
  type Shunt,
  switchSection,
  transformerSection,
} from './branchModels.js';
import type { Element } from './element.js';
import { generatorOf, hintedKind } from './generatorOf.js';
import { type Net, readNet } from './readNet.js';
import { screenTables } from './screenTables.js';

const BRANCH_TABLES = [
  { table: 'line', switchType: 'l', ends: ['from_bus', 'to_bus'], sectionOf: lineSection },
  { table: 'trafo', switchType: 't', ends: ['hv_bus', 'lv_bus'], sectionOf: transformerSection },
];

/** Reads a pandapower net. Buses keep their names where all have their own, and else go by their index. */
export function readPandapower(json: unknown, place: Place): FeederDraft {
  return new NetReader(readNet(json, place), place).read();
}

class NetReader {
  private readonly buses = new Map<string | undefined, NetBus>();
  private readonly idleBuses = new Set<NetBus>();
  private readonly warnings: string[];

  constructor(
    private readonly net: Net,
    private readonly place: Place,
  ) {
    this.warnings = screenTables(net);
  }

  read(): FeederDraft {
    this.readBuses();
    this.readLoads();
    const generators = this.readSources();
    const sections = [...this.readBusSwitches(), ...this.readBranches()];
    this.place.throwIssues();

    const baseKvs = new Map([...this.buses.values()].map((bus) => [bus.name, bus.baseKv]));
    const lines = mergeParallel(
      withUniqueNames(sections.map(branchOf)),
      (bus) => baseKvs.get(bus),
      this.warnings,
    );
    const live = [...this.buses.values()].filter((bus) => !this.idleBuses.has(bus));
    const supplied = suppliedNames(live, lines);
    this.warnOf(
      'Buses that no grid supplies are left out, with all that is at them',
      live.filter((bus) => !supplied.has(bus.name)),
    );
    return {
      name: this.net.name,
      buses: live.filter((bus) => supplied.has(bus.name)),
      lines: lines.filter((line) => supplied.has(line.from)),
      generators: generators.filter(({ der }) => supplied.has(der.bus)),
      warnings: this.warnings,
    };
  }

  private readBuses(): void {
    const elements = this.net.tables.get('bus') ?? [];
    if (elements.length === 0) this.place.report('REQUIRED', ['bus'], 'has no rows.');
    const names = new Set(elements.flatMap((element) => element.text('name') ?? []));
    for (const element of elements.toSorted((a, b) => Number(a.index) - Number(b.index))) {
      const bus = {
        name: names.size === elements.length ? element.name : element.index,
        loadKw: 0,
        loadKvar: 0,
        baseKv: element.number('vn_kv'),
        // pandapower fills a limit that was not given with 0 or 2.
        minVoltagePu: element.optional('min_vm_pu') || undefined,
        maxVoltagePu: [element.optional('max_vm_pu')].find((pu) => pu !== 2),
      };
      this.buses.set(element.index, bus);
      if (!element.isInService) this.idleBuses.add(bus);
    }
  }

  private readLoads(): void {
    for (const [element, bus] of this.atBuses('load')) {
      const scaling = element.optional('scaling') ?? 1;
      bus.loadKw += element.kilo('p_mw') * scaling;
      bus.loadKvar += element.kilo('q_mvar') * scaling;
    }
    for (const [element, bus] of this.atBuses('shunt')) {
      const factor =
        (element.optional('step') ?? 1) * (bus.baseKv / (element.optional('vn_kv') ?? bus.baseKv)) ** 2;
      addShunt(bus, { shuntKw: element.kilo('p_mw') * factor, shuntKvar: element.kilo('q_mvar') * factor });
    }
    for (const [element, bus] of this.atBuses('ward')) {
      bus.loadKw += element.kilo('ps_mw');
      bus.loadKvar += element.kilo('qs_mvar');
      addShunt(bus, { shuntKw: element.kilo('pz_mw'), shuntKvar: element.kilo('qz_mvar') });
    }
  }

  private readSources(): Generator[] {
    const sources = ['ext_grid', 'gen', 'sgen', 'storage'].flatMap((table) => this.atBuses(table));
    const unclear = sources.filter(([element]) => element.table === 'sgen' && !hintedKind(element));
    this.warnOf(
      'Static generators of no known type are offered as PV',
      unclear.map(([element]) => element),
    );
    return sources.flatMap(([element, bus]) => {
      if (element.table !== 'ext_grid' && !element.flag('slack')) return generatorOf(element, bus.name);
      bus.slackVoltagePu = element.number('vm_pu');
      return [];
    });
  }

  /** Closed switches between buses. One that only closes a ring of ideal switches carries nothing new. */
  private readBusSwitches(): Section[] {
    const busbars = new Map<NetBus, NetBus[]>();
    const busbarOf = (bus: NetBus): NetBus[] => busbars.get(bus) ?? [bus];
    return this.atBuses('switch').flatMap(([element, from]) => {
      const to = element.text('et') === 'b' && element.flag('closed') && this.busOf(element, 'element');
      if (!to || this.idleBuses.has(to) || busbarOf(from)[0] === busbarOf(to)[0]) return [];
      if (!element.optional('z_ohm')) {
        const [larger, smaller] = [busbarOf(from), busbarOf(to)].sort((a, b) => b.length - a.length);
        for (const bus of smaller) larger.push(bus);
        for (const bus of [larger[0], ...smaller]) busbars.set(bus, larger);
      }
      return switchSection(element, from, to);
    });
  }

  private readBranches(): Section[] {
    const open = this.inService('switch').filter((element) => !element.flag('closed'));
    const openEnds = new Set(
      open.map((element) => ['et', 'element', 'bus'].map((column) => element.text(column)).join()),
    );
    const cut: Element[] = [];
    const sections = BRANCH_TABLES.flatMap(({ table, switchType, ends, sectionOf }) =>
      this.inService(table).flatMap((element) => {
        const [from, to] = ends.map((end) => this.busOf(element, end));
        if (!from || !to) return [];
        const section = sectionOf(element, from, to, this.net);
        const live = [from, to].filter(
          (bus, i) =>
            !this.idleBuses.has(bus) &&
            !openEnds.has([switchType, element.index, element.text(ends[i])].join()),
        );
        if (live.length === 2) return section;

        cut.push(element);
        const isIdle = table === 'trafo' && (this.idleBuses.has(from) || this.idleBuses.has(to));
        if (live.length === 1 && !isIdle) addShunt(live[0], drawnWhenOpen(section, live[0]));
        return [];
      }),
    );
    this.warnOf('Branches with an open end are left out, but for what they draw at a live end', cut);
    return sections;
  }

  private inService(table: string): Element[] {
    return this.net.tables.get(table)?.filter((element) => element.isInService) ?? [];
  }

  private atBuses(table: string): [Element, NetBus][] {
    return this.inService(table).flatMap((element): [Element, NetBus][] => {
      const bus = this.busOf(element, 'bus');
      return bus && !this.idleBuses.has(bus) ? [[element, bus]] : [];
    });
  }

  private busOf(element: Element, column: string): NetBus | undefined {
    const bus = this.buses.get(element.text(column));
    if (!bus)
      element.place.report(
        'UNKNOWN_BUS',
        [column],
        `names the unknown bus ${quote(element.cells.get(column) ?? null)}.`,
      );
    return bus;
  }

  private warnOf(what: string, items: { name: string }[]): void {
    if (items.length > 0) this.warnings.push(`${what}: ${listed(items.map(({ name }) => name))}.`);
  }
}

function addShunt(bus: NetBus, { shuntKw, shuntKvar }: Shunt): void {
  bus.shuntKw = (bus.shuntKw ?? 0) + shuntKw;
  bus.shuntKvar = (bus.shuntKvar ?? 0) + shuntKvar;
}

/** With no slack at all, every bus is kept, so that the missing slack is what gets reported. */
function suppliedNames(buses: NetBus[], lines: Line[]): Set<string | undefined> {
  const links = groupBy(
    lines.flatMap(({ from, to }) => [
      [from, to],
      [to, from],
    ]),
    ([bus]) => bus,
  );
  const slacks = buses.filter((bus) => bus.slackVoltagePu !== undefined);
  const supplied = new Set((slacks.length > 0 ? slacks : buses).map((bus) => bus.name));
  for (const bus of supplied) for (const [, neighbour] of links.get(bus) ?? []) supplied.add(neighbour);
  return supplied;
}
