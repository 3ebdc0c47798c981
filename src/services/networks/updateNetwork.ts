import { type Place, quote } from '../../formats/case/place.js';
import { InputError, type InputIssue } from '../../grid/inputError.js';
import type { Bus, Line, Network } from '../../grid/network.js';
import type { Context } from '../context.js';
import { type Patch, patched } from '../patch.js';
import { changeNetwork, type NetworkChange } from './changeNetwork.js';

type PartPatch<Part> = Patch<Part> & { name: string };

export interface NetworkPatch extends Patch<Omit<Network, 'buses' | 'lines'>> {
  buses?: PartPatch<Bus>[] | null;
  lines?: PartPatch<Line>[] | null;
  deleteBuses?: string[] | null;
  deleteLines?: string[] | null;
}

const PARTS = {
  buses: { noun: 'bus', deleteField: 'deleteBuses', unknownCode: 'UNKNOWN_BUS' },
  lines: { noun: 'line', deleteField: 'deleteLines', unknownCode: 'INVALID_VALUE' },
} as const;

export async function updateNetwork(
  context: Context,
  id: string,
  patch: NetworkPatch,
): Promise<NetworkChange> {
  const { buses, lines, deleteBuses, deleteLines, ...fields } = patch;
  const details = { ...fields, buses: buses?.length, lines: lines?.length, deleteBuses, deleteLines };
  let revised: Record<keyof typeof PARTS, { name?: string }[]> | undefined;
  try {
    return await changeNetwork(context, id, { action: 'networkUpdate', details }, (network, place) => {
      revised = {
        buses: patchParts(network.buses, patch, 'buses', place),
        lines: patchParts(network.lines, patch, 'lines', place),
      };
      return { ...patched(network, fields), ...revised };
    });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.issues.map(pointIntoPatch));
  }

  /** The checks count positions in the whole network, of which the caller gave only some parts. */
  function pointIntoPatch(issue: InputIssue): InputIssue {
    const [root, list, index, ...rest] = issue.field;
    if ((list !== 'buses' && list !== 'lines') || typeof index !== 'number') return issue;
    const position = patch[list]?.findLastIndex(({ name }) => name === revised?.[list][index].name) ?? -1;
    return { ...issue, field: position < 0 ? [root] : [root, list, position, ...rest] };
  }
}

/** A part that is given twice is added twice, and the network's check then reports that. */
function patchParts<Part extends Bus | Line>(
  parts: Part[],
  patch: NetworkPatch,
  list: keyof typeof PARTS,
  place: Place,
): Partial<Part>[] {
  const { noun, deleteField, unknownCode } = PARTS[list];
  const byName = new Map<string, Partial<Part>>(parts.map((part) => [part.name, part]));
  const unknown = [...(patch[deleteField] ?? []).entries()].filter(([, name]) => !byName.has(name));
  for (const [i, name] of unknown) {
    place.report(unknownCode, [deleteField, i], `${quote(name)} is not a ${noun} of the network.`);
  }
  for (const name of patch[deleteField] ?? []) byName.delete(name);

  const seen = new Set<string>();
  const repeated = [];
  for (const given of (patch[list] ?? []) as PartPatch<Part>[]) {
    const part = patched<Partial<Part>>(byName.get(given.name), given);
    if (seen.has(given.name)) repeated.push(part);
    else byName.set(given.name, part);
    seen.add(given.name);
  }
  return [...byName.values(), ...repeated];
}
