import type { Der } from '../../dispatch/der.js';
import type { Bus, Line, Network } from '../../grid/network.js';

export interface FeederOptions {
  /** The MATPOWER file gives powers per phase and voltages from line to neutral. */
  perPhase?: boolean;
  /** Leaves generators and storage out of the buses' loads, because they will be dispatched as DERs. */
  generatorsAsDers?: boolean;
  /** For buses that give no voltage. */
  baseKv?: number;
  /** For tables. */
  slackBus?: string;
  /** These three replace what the file says. */
  slackVoltagePu?: number;
  minVoltagePu?: number;
  maxVoltagePu?: number;
  /** For tables, the units of the columns whose header names none, such as `kW,ohm`. */
  unit?: string;
}

/** What a reader makes of a file. Each bus has its own voltage and limits, and each slack its `slackVoltagePu`. */
export interface FeederDraft {
  name?: string;
  buses: Bus[];
  lines: Line[];
  generators: Generator[];
  warnings: string[];
}

/** A generator or a storage, with the output at which the file has it. */
export interface Generator {
  der: Der;
  outputKw: number;
  outputKvar: number;
  /** It regulates its bus's voltage, which no DER does. */
  holdsVoltage: boolean;
}

export interface ImportedFeeder {
  network: Network;
  /** The file's generators and storage. */
  ders: Der[];
  warnings: string[];
}

/** Tells apart the items that a file gives one name, by a number after it. */
export function withUniqueNames<Item extends { name: string }>(items: Item[]): Item[] {
  const counts = new Map<string, number>();
  return items.map((item) => {
    const count = (counts.get(item.name) ?? 0) + 1;
    counts.set(item.name, count);
    return count === 1 ? item : { ...item, name: `${item.name} #${count}` };
  });
}
