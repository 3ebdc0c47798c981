import { z } from 'zod';
import type { Bus, Line, Network } from '../../grid/network.js';
import { topologyIssues } from '../../grid/topologyIssues.js';
import { checkFields, checkOrder } from './checkFields.js';
import { amount, list, name, nonNegative, positive } from './fields.js';
import { type Draft, itemLabel, type Place } from './place.js';

const baseKv = z.number().min(0.001).max(2000);
const slackVoltagePu = z.number().min(0.1).max(2);
const voltageLimitPu = z.number().min(0).max(10);

const networkSchema = z.strictObject({
  name: name.optional(),
  baseKv,
  slackBus: name,
  slackVoltagePu: slackVoltagePu.default(1),
  minVoltagePu: voltageLimitPu.default(0.95),
  maxVoltagePu: voltageLimitPu.default(1.05),
  buses: list,
  lines: list,
});

const busSchema = z.strictObject({
  name,
  loadKw: amount.default(0),
  loadKvar: amount.default(0),
  profile: name.optional(),
  baseKv: baseKv.optional(),
  minVoltagePu: voltageLimitPu.optional(),
  maxVoltagePu: voltageLimitPu.optional(),
  shuntKw: amount.optional(),
  shuntKvar: amount.optional(),
  slackVoltagePu: slackVoltagePu.optional(),
}) satisfies z.ZodType<Bus>;

const lineSchema = z.strictObject({
  name,
  from: name,
  to: name,
  rOhm: nonNegative,
  xOhm: amount,
  ratingKva: positive.optional(),
  tapRatio: z.number().min(0.1).max(10).optional(),
  shuntKw: amount.optional(),
  shuntKvar: amount.optional(),
}) satisfies z.ZodType<Line>;

export function checkNetwork(value: unknown, place: Place): Draft<Network> {
  const fields = checkFields(networkSchema, value, place);
  checkOrder(fields, 'minVoltagePu', 'maxVoltagePu', place);

  const buses = fields.buses?.map((item, i) => {
    const busPlace = place.within(itemLabel('Bus', item, i), 'buses', i);
    const bus = checkFields(busSchema, item, busPlace);
    if (bus.minVoltagePu !== undefined || bus.maxVoltagePu !== undefined) {
      checkOrder({ ...fields, ...bus }, 'minVoltagePu', 'maxVoltagePu', busPlace);
    }
    return bus;
  });
  const lines = fields.lines?.map((item, i) =>
    checkFields(lineSchema, item, place.within(itemLabel('Line', item, i), 'lines', i)),
  );
  const network = { ...fields, buses, lines };
  checkTopology(network, place);
  return network;
}

/** The names that DERs and days may refer to, if the buses could be read at all. */
export function busNamesOf(network: Draft<Network> | undefined): Set<string> | undefined {
  return network?.buses && new Set(network.buses.flatMap((bus) => bus.name ?? []));
}

/** Checks as much of the graph as has sound names, and keeps quiet about what only follows from the others. */
function checkTopology({ buses, lines = [], ...fields }: Draft<Network>, place: Place): void {
  if (!buses) return;
  const kept = {
    buses: [...buses.keys()].filter((i) => buses[i].name),
    lines: [...lines.keys()].filter((i) => lines[i].from && lines[i].to),
  };
  const isWhole = fields.slackBus && kept.buses.length + kept.lines.length === buses.length + lines.length;
  const graph = {
    ...fields,
    buses: kept.buses.map((i) => buses[i]),
    lines: kept.lines.map((i) => ({ name: `number ${i + 1}`, ...lines[i] })),
  } as Network;

  for (const { code, field, message } of topologyIssues(graph)) {
    const [part, index, ...rest] = field;
    if ((code === 'NETWORK_ISLAND' && !isWhole) || (part === 'slackBus' && !fields.slackBus)) continue;
    const path = typeof index === 'number' ? [part, kept[part as keyof typeof kept][index], ...rest] : field;
    place.issues.push({ code, field: [...place.path, ...path], message });
  }
}
