import { Command } from 'commander';
import type { ColumnMapping } from '../../formats/forecast/columnMapping.js';
import type { ForecastOptions } from '../../formats/forecast/readForecast.js';
import { repeated } from '../input/parseArguments.js';
import { MAPPING_HELP, parseMapping } from '../input/parseMapping.js';
import type { FeederFileOptions } from '../input/readFeederFiles.js';
import { withReadingOptions } from '../input/readingOptions.js';
import { serverOption } from '../remote/serverOption.js';

export type UploadKind = 'case' | 'network' | 'ders' | 'forecast';

export interface UploadOptions extends FeederFileOptions, ForecastOptions {
  server: string;
  dryRun?: boolean;
  json?: boolean;
  vpp?: string;
  replace?: string;
  name?: string;
  issuedAt?: string;
  map?: ColumnMapping[];
}

export function uploadCommand(): Command {
  const network = uploadOf('network', 'store a feeder as a network')
    .option('--replace <id>', 'the network to replace (default: a new one)')
    .option('--name <name>', 'what to call it');
  const ders = uploadOf('ders', 'add a list of DERs to a VPP, or update them').requiredOption(
    '--vpp <id>',
    "the VPP's id",
  );
  const forecast = uploadOf('forecast', "store time series in a VPP's days")
    .requiredOption('--vpp <id>', "the VPP's id")
    .option('--map <mapping>', `${MAPPING_HELP}; repeatable`, repeated(parseMapping))
    .option('--time-zone <zone>', "the zone of times that have no offset (default: the VPP's)")
    .option('--issued-at <time>', 'when it was made, such as 2027-06-01T09:00Z (default: now)');
  return new Command('upload')
    .summary('send a case, a feeder, DERs or a forecast to a server')
    .description(
      "Sends one file to a running server, with the tenant's key in VPP_ATLAS_KEY. All of it is stored, or none.",
    )
    .addCommand(uploadOf('case', 'store a case file as a new VPP'))
    .addCommand(withReadingOptions(network, 'Feeders', 'Tables'))
    .addCommand(withReadingOptions(ders, 'Tables'))
    .addCommand(withReadingOptions(forecast, 'Forecasts', 'Time series', 'Tables'))
    .addHelpText(
      'after',
      `
Examples:
  vpp-atlas upload case case.json --server https://vpp.example.com
  vpp-atlas upload forecast tomorrow.xlsx --vpp VPP_ID --dry-run`,
    );
}

function uploadOf(kind: UploadKind, description: string): Command {
  return new Command(kind)
    .description(description)
    .argument('<file>', 'the file, or - for standard input')
    .addOption(serverOption())
    .option('--dry-run', 'check and preview it, but store nothing')
    .option('--json', "print the server's answer as JSON")
    .action(async (path, options) => (await import('./upload.js')).upload(kind, path, options));
}
