import { writeFile } from 'node:fs/promises';
import { CASE_FORMAT, type Case } from '../../dispatch/case.js';
import type { Der } from '../../dispatch/der.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import { parseCase } from '../../formats/case/parseCase.js';
import { readCase } from '../../formats/case/readCase.js';
import { writeCase } from '../../formats/case/writeCase.js';
import { summarizeNetwork } from '../../formats/feeder/summarizeNetwork.js';
import { mergeDays } from '../../formats/forecast/mergeDays.js';
import { readForecast } from '../../formats/forecast/readForecast.js';
import { readDers } from '../../formats/ders/readDers.js';
import { tidy } from '../../formats/tidy.js';
import { readFeederFiles } from '../input/readFeederFiles.js';
import { readUserFile } from '../input/readUserFile.js';
import { formatDers, formatNetwork, formatSeries } from '../output/formatPreviews.js';
import { printWarnings } from '../output/printWarnings.js';
import type { ImportOptions } from './importCommand.js';

/** The case may go to standard output, so what was read is shown on stderr. */
function report(preview: string, warnings: string[]): void {
  console.error(preview);
  printWarnings(warnings);
  console.error();
}

export async function importFiles(options: ImportOptions): Promise<void> {
  const vppCase = await startingCase(options);
  if (options.network !== undefined) await addNetwork(vppCase, options.network, options);
  if (options.ders !== undefined) await addDers(vppCase, options.ders, options);
  for (const { path, mappings } of options.forecast ?? []) {
    const forecastOptions = { ...options, mappings, timeZone: options.forecastTimeZone };
    const { days, series, warnings } = await readForecast(
      await readUserFile(path, options),
      vppCase,
      forecastOptions,
    );
    vppCase.days = mergeDays(vppCase.days, days);
    report(formatSeries(series, series.length), warnings);
  }
  vppCase.days = mergeDays(vppCase.days, options.date?.map((date) => ({ date })) ?? []);

  const text = writeCase(parseCase(vppCase));
  if (options.output === undefined) return void process.stdout.write(text);
  await writeFile(options.output, text).catch((cause) => {
    throw new Error(`Cannot write ${options.output}: ${cause.message}`, { cause });
  });
  const days = vppCase.days.length;
  console.error(`Wrote ${options.output}, with ${days} ${days === 1 ? 'day' : 'days'}.`);
}

/** The case file, or else an empty case, with the VPP's options applied. */
async function startingCase(options: ImportOptions): Promise<Case> {
  const { name, timeZone, currency, periodMinutes, penaltyPerKwh, networkModel } = options;
  const base = options.case === undefined ? undefined : readCase((await readUserFile(options.case)).content);
  const needed = { '--time-zone': timeZone, '--currency': currency, '--penalty-per-kwh': penaltyPerKwh };
  const missing = Object.entries(needed).flatMap(([flag, value]) =>
    base || value !== undefined ? [] : flag,
  );
  if (missing.length > 0)
    throw new Error(`A new case needs ${missing.join(', ')}. To add to one, give --case.`);

  const vppCase = parseCase({
    ...(base ?? { format: CASE_FORMAT, name: 'VPP', ders: [] }),
    ...tidy({ name, timeZone, currency, periodMinutes }),
    settings: { ...base?.settings, ...tidy({ penaltyPerKwh }) },
  });
  // This is checked at the end, when there is a network.
  return { ...vppCase, settings: { ...vppCase.settings, ...tidy({ networkModel }) } };
}

async function addNetwork(vppCase: Case, path: string, options: ImportOptions): Promise<void> {
  const generatorsAsDers = options.generatorsAsDers || path === options.ders;
  const { network, ders, warnings } = await readFeederFiles(path, { ...options, generatorsAsDers });
  vppCase.network = network;
  if (options.case === undefined) vppCase.name = options.name ?? network.name ?? vppCase.name;
  report(formatNetwork(summarizeNetwork(network)), warnings);
  if (generatorsAsDers && ders.length > 0 && path !== options.ders) await addDers(vppCase, path, options);
}

async function addDers(vppCase: Case, path: string, options: ImportOptions): Promise<void> {
  const listOptions = { ...options, busNames: busNamesOf(vppCase.network), currency: vppCase.currency };
  const { ders, warnings } = await readDers(await readUserFile(path, options), listOptions);
  const byName = new Map<string, Der>(vppCase.ders.map((der) => [der.name, der]));
  for (const der of ders) byName.set(der.name, { ...byName.get(der.name), ...der });
  vppCase.ders = [...byName.values()];
  report(formatDers(ders, ders.length), warnings);
}
