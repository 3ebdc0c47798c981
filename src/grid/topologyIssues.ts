import type { InputIssue } from './inputError.js';
import type { Line, Network } from './network.js';

const MOST_NAMES_LISTED = 40;

export function slackBusNames(network: Network): string[] {
  const further = network.buses.filter((bus) => bus.slackVoltagePu !== undefined).map((bus) => bus.name);
  return [...new Set([network.slackBus, ...further])];
}

/** The lines at each bus. A line that names an unknown bus is left out. */
export function linesByBus(network: Network): Map<string, Line[]> {
  const lines = new Map<string, Line[]>(network.buses.map((bus) => [bus.name, []]));
  for (const line of network.lines) {
    if (!lines.has(line.from) || !lines.has(line.to)) continue;
    lines.get(line.from)?.push(line);
    lines.get(line.to)?.push(line);
  }
  return lines;
}

export function otherEnd(line: Line, bus: string): string {
  return line.from === bus ? line.to : line.from;
}

/** Everything that keeps a network from being one tree for each slack bus. */
export function topologyIssues(network: Network): InputIssue[] {
  return [
    ...duplicateNames(network, 'buses'),
    ...duplicateNames(network, 'lines'),
    ...unknownBuses(network),
    ...loopsAndIslands(network),
  ];
}

function duplicateNames(network: Network, list: 'buses' | 'lines'): InputIssue[] {
  const seen = new Set<string>();
  return network[list].flatMap(({ name }, index): InputIssue[] => {
    if (!seen.has(name)) {
      seen.add(name);
      return [];
    }
    const message = `${list === 'buses' ? 'Bus' : 'Line'} "${name}": name is used more than once.`;
    return [{ code: 'DUPLICATE_NAME', field: [list, index, 'name'], message }];
  });
}

function unknownBuses(network: Network): InputIssue[] {
  const known = new Set(network.buses.map((bus) => bus.name));
  const issues: InputIssue[] = [];
  if (!known.has(network.slackBus)) {
    const message = `Network: slackBus names the unknown bus "${network.slackBus}".`;
    issues.push({ code: 'UNKNOWN_BUS', field: ['slackBus'], message });
  }
  network.lines.forEach((line, index) => {
    for (const end of ['from', 'to'] as const) {
      if (known.has(line[end])) continue;
      const message = `Line "${line.name}": ${end} names the unknown bus "${line[end]}".`;
      issues.push({ code: 'UNKNOWN_BUS', field: ['lines', index, end], message });
    }
  });
  return issues;
}

function loopsAndIslands(network: Network): InputIssue[] {
  const lines = linesByBus(network);
  const feedingLine = new Map<string, Line | null>();
  const closingLines = new Set<Line>();

  const reachFrom = (heads: string[]): string[] => {
    const reached = [...heads];
    for (const head of heads) feedingLine.set(head, null);
    for (const bus of reached) {
      for (const line of lines.get(bus) ?? []) {
        if (line === feedingLine.get(bus)) continue;
        const next = otherEnd(line, bus);
        if (feedingLine.has(next)) closingLines.add(line);
        else {
          feedingLine.set(next, line);
          reached.push(next);
        }
      }
    }
    return reached;
  };

  const pathToHead = (start: string): Line[] => {
    const path: Line[] = [];
    for (let bus = start, line = feedingLine.get(bus); line; line = feedingLine.get(bus)) {
      path.push(line);
      bus = otherEnd(line, bus);
    }
    return path;
  };

  const issues: InputIssue[] = [];
  reachFrom(slackBusNames(network));
  network.buses.forEach(({ name }, index) => {
    if (feedingLine.has(name)) return;
    const island = reachFrom([name]);
    // With an unknown slack every bus is an island, which says nothing new.
    if (!lines.has(network.slackBus)) return;
    const subject = island.length === 1 ? `Bus "${name}" is` : `Buses ${listOf(island)} are`;
    issues.push({
      code: 'NETWORK_ISLAND',
      field: ['buses', index],
      message: `${subject} an island: no line leads to a slack bus.`,
    });
  });

  for (const line of [...closingLines].slice(0, MOST_NAMES_LISTED)) {
    const [left, right] = [pathToHead(line.from), pathToHead(line.to)];
    while (left.length > 0 && left.at(-1) === right.at(-1)) {
      left.pop();
      right.pop();
    }
    const loop = listOf([...left.reverse(), line, ...right].map(({ name }) => name));
    const message = `Line "${line.name}" closes a loop, or joins two slack buses, through lines ${loop}. The network must be radial.`;
    issues.push({ code: 'NETWORK_LOOP', field: ['lines', network.lines.indexOf(line)], message });
  }
  return issues;
}

function listOf(names: string[]): string {
  const listed = names.slice(0, MOST_NAMES_LISTED).map((name) => `"${name}"`);
  const more = names.length - listed.length;
  return listed.join(', ') + (more > 0 ? ` and ${more} more` : '');
}
