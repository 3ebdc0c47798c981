import type { FeederOptions, ImportedFeeder } from '../../formats/feeder/feederDraft.js';
import { readFeeder } from '../../formats/feeder/readFeeder.js';
import type { FileOptions } from './readingOptions.js';
import { readUserFile } from './readUserFile.js';

export interface FeederFileOptions extends FileOptions, FeederOptions {
  /** The path of the table of buses. */
  buses?: string;
}

export async function readFeederFiles(path: string, options: FeederFileOptions): Promise<ImportedFeeder> {
  const busesFile = options.buses === undefined ? undefined : await readUserFile(options.buses, options);
  return readFeeder(await readUserFile(path, options), { ...options, busesFile });
}
