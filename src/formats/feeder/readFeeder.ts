import type { Network } from '../../grid/network.js';
import { checkNetwork } from '../case/checkNetwork.js';
import { isObject } from '../case/fields.js';
import { Place } from '../case/place.js';
import { decodeText } from '../decodeText.js';
import { fileError } from '../fileError.js';
import { isMatpower, readMatpower } from '../matpower/readMatpower.js';
import { isPandapower } from '../pandapower/readNet.js';
import { readPandapower } from '../pandapower/readPandapower.js';
import { parseJson } from '../parseJson.js';
import { isWorkbook } from '../table/readWorkbook.js';
import type { UserFile } from '../userFile.js';
import type { FeederDraft, FeederOptions, ImportedFeeder } from './feederDraft.js';
import { finishFeeder } from './finishFeeder.js';
import { readFeederTables } from './readFeederTables.js';

/** A comment or a fence before it is refused, but as JSON's fault and not as a table's. */
const JSON_START = /^\s*(?:(?:\/\/|```).*\r?\n\s*)?\{/;

/**
 * Reads a feeder from a MATPOWER file, a pandapower file, a case file or tables. `busesFile` goes with
 * a table that holds only the lines. Throws an `InputError` with all faults.
 */
export async function readFeeder(
  file: UserFile,
  options: FeederOptions & { busesFile?: UserFile } = {},
): Promise<ImportedFeeder> {
  const place = new Place(file.name ?? 'The file');
  const draft =
    readFeederDraft(file, options, place) ??
    (await readFeederTables(file, options.busesFile, options, place));
  return finishFeeder(draft, options, place);
}

/** The feeder in any file but a table. */
export function readFeederDraft(
  { content, encoding }: UserFile,
  options: FeederOptions,
  place: Place,
): FeederDraft | undefined {
  if (isWorkbook(content)) return undefined;
  const { text, warnings } = decodeText(content, encoding);
  const read = JSON_START.test(text) ? readJson : isMatpower(text) ? readMatpower : undefined;
  const draft = read?.(text, place, options);
  draft?.warnings.unshift(...warnings);
  return draft;
}

function readJson(text: string, place: Place): FeederDraft {
  const json = parseJson(text, 'null');
  if (isPandapower(json)) return readPandapower(json, place);
  const given = (isObject(json) && json.network) || json;
  if (!isObject(given) || !('buses' in given))
    throw fileError(
      'UNREADABLE_FILE',
      'The file is JSON, but neither a pandapower net nor a case with a network.',
    );

  const { name, buses, lines, slackBus, slackVoltagePu, ...shared } = place.accept<Network>(
    checkNetwork(given, place.within('The network')),
  );
  return {
    name,
    buses: buses.map((bus) => ({ ...shared, ...(bus.name === slackBus && { slackVoltagePu }), ...bus })),
    lines,
    generators: [],
    warnings: [],
  };
}
