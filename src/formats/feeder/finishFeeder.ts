import type { Bus, Network } from '../../grid/network.js';
import { checkNetwork } from '../case/checkNetwork.js';
import { type Place, quote } from '../case/place.js';
import { listed } from '../listed.js';
import { mostCommon } from '../mostCommon.js';
import { tidy } from '../tidy.js';
import { theOption } from '../theOption.js';
import { type FeederDraft, type FeederOptions, type ImportedFeeder, withUniqueNames } from './feederDraft.js';

/** Applies the options to what a reader found, and checks it. Throws the faults of both steps together. */
export function finishFeeder(draft: FeederDraft, options: FeederOptions, place: Place): ImportedFeeder {
  const { warnings } = draft;
  const buses = draft.buses.map((bus) => ({
    ...bus,
    baseKv: bus.baseKv ?? options.baseKv,
    minVoltagePu: options.minVoltagePu ?? bus.minVoltagePu,
    maxVoltagePu: options.maxVoltagePu ?? bus.maxVoltagePu,
    slackVoltagePu:
      bus.slackVoltagePu === undefined ? undefined : (options.slackVoltagePu ?? bus.slackVoltagePu),
  }));
  if (!options.generatorsAsDers) netGenerators(draft, buses, place);

  const slack = buses.find((bus) => bus.slackVoltagePu !== undefined);
  if (!slack) place.report('REQUIRED', [], 'has no slack bus, the head of the feeder.');
  const fed = buses.filter((bus) => bus.slackVoltagePu === undefined);
  const shared = {
    baseKv: mostCommon(buses.map((bus) => bus.baseKv).filter((kv) => kv !== undefined)),
    minVoltagePu: mostCommon(fed.map((bus) => bus.minVoltagePu)),
    maxVoltagePu: mostCommon(fed.map((bus) => bus.maxVoltagePu)),
  };
  const pinned = fed.filter((bus) => bus.minVoltagePu !== undefined && bus.minVoltagePu === bus.maxVoltagePu);
  if (pinned.length > 0) {
    warnings.push(
      `The voltage limits leave no room at buses ${listed(pinned.map((bus) => bus.name))}. To widen them, set ${theOption('minVoltagePu')} and its maximum.`,
    );
  }

  const value = {
    name: draft.name,
    ...shared,
    slackBus: (slack ?? buses[0])?.name,
    slackVoltagePu: slack?.slackVoltagePu,
    buses: buses.map((bus) => tidy(withoutShared(bus, shared, bus === slack))),
    lines: draft.lines.map((line) =>
      tidy({ ...line, ...shuntsOf(line), tapRatio: unless(1, line.tapRatio) }),
    ),
  };
  const network = place.accept<Network>(checkNetwork(tidy(value), place.within('The network')));
  if (fed.some((bus) => bus.minVoltagePu === undefined || bus.maxVoltagePu === undefined)) {
    warnings.push(
      `Where the file gives no voltage limits, they are ${network.minVoltagePu} to ${network.maxVoltagePu} pu.`,
    );
  }
  return { network, ders: dersOf(draft), warnings };
}

/** The generators that have any power to offer. */
export function dersOf({ generators }: FeederDraft): ImportedFeeder['ders'] {
  return withUniqueNames(generators.map(({ der }) => tidy(der)).filter((der) => der.maxKw > 0));
}

function netGenerators({ generators, warnings }: FeederDraft, buses: Bus[], place: Place): void {
  const busByName = new Map<string | undefined, Bus>(buses.map((bus) => [bus.name, bus]));
  const remedy = `set ${theOption('generatorsAsDers')}`;
  for (const { der, outputKw, outputKvar, holdsVoltage } of generators) {
    const bus = busByName.get(der.bus);
    const fault = `at bus ${quote(der.bus)} is voltage-controlled, which is not supported. To dispatch it at unity power factor, ${remedy}.`;
    if (holdsVoltage) place.within(`Generator ${quote(der.name)}`).report('UNSUPPORTED', [], fault);
    else if (bus) Object.assign(bus, { loadKw: bus.loadKw - outputKw, loadKvar: bus.loadKvar - outputKvar });
  }
  const running = generators.filter(({ outputKw, outputKvar }) => outputKw !== 0 || outputKvar !== 0);
  if (running.length > 0) {
    warnings.push(
      `The output of ${listed(running.map(({ der }) => der.name))} counts as negative load. To dispatch them instead, ${remedy}.`,
    );
  }
}

/** A bus keeps only what sets it apart from the network. Limits do not apply to a slack. */
function withoutShared(bus: Bus, shared: Partial<Network>, isMainSlack: boolean): Bus {
  const isSlack = bus.slackVoltagePu !== undefined;
  return {
    ...bus,
    ...shuntsOf(bus),
    baseKv: unless(shared.baseKv, bus.baseKv),
    minVoltagePu: isSlack ? undefined : unless(shared.minVoltagePu, bus.minVoltagePu),
    maxVoltagePu: isSlack ? undefined : unless(shared.maxVoltagePu, bus.maxVoltagePu),
    slackVoltagePu: isMainSlack ? undefined : bus.slackVoltagePu,
  };
}

type Shunts = Pick<Bus, 'shuntKw' | 'shuntKvar'>;

function shuntsOf({ shuntKw, shuntKvar }: Shunts): Shunts {
  return { shuntKw: unless(0, shuntKw), shuntKvar: unless(0, shuntKvar) };
}

function unless(usual: number | undefined, value: number | undefined): number | undefined {
  return value === usual ? undefined : value;
}
