import { Command, InvalidArgumentError } from 'commander';
import { NETWORK_MODELS, type NetworkModel, PERIOD_MINUTES } from '../../dispatch/case.js';
import type { ColumnMapping } from '../../formats/forecast/columnMapping.js';
import type { ForecastOptions } from '../../formats/forecast/readForecast.js';
import { choiceOption, parseNumber, repeated } from '../input/parseArguments.js';
import { MAPPING_HELP, parseMapping } from '../input/parseMapping.js';
import type { FeederFileOptions } from '../input/readFeederFiles.js';
import { withReadingOptions } from '../input/readingOptions.js';

export interface ImportOptions extends FeederFileOptions, Omit<ForecastOptions, 'mappings'> {
  case?: string;
  network?: string;
  ders?: string;
  forecast?: { path: string; mappings: ColumnMapping[] }[];
  forecastTimeZone?: string;
  date?: string[];
  output?: string;
  name?: string;
  currency?: string;
  penaltyPerKwh?: number;
  periodMinutes?: number;
  networkModel?: NetworkModel;
}

export function importCommand(): Command {
  const command = new Command('import');
  const addMapping = (text: string): void => {
    const forecast = command.opts<ImportOptions>().forecast?.at(-1);
    if (!forecast) throw new InvalidArgumentError('It must follow the --forecast that it belongs to.');
    forecast.mappings.push(parseMapping(text));
  };
  command
    .summary('make a case file from a feeder, a DER list and forecasts')
    .description(
      'Makes a case file from a feeder, a DER list and forecasts, or adds them to one. ' +
        'It needs no database. Use "solve" on the result, or "upload" it to a server.',
    )
    .option('--case <file>', 'a case file to start from')
    .option('--network <file>', 'a MATPOWER file, a pandapower file, or a table of lines')
    .option('--ders <file>', "a table of DERs, or a feeder file's generators; a known name updates that DER")
    .option(
      '--forecast <file>',
      'a table of time series; repeatable',
      repeated((path) => ({ path, mappings: [] })),
    )
    .option('--map <mapping>', `for the forecast before it, ${MAPPING_HELP}; repeatable`, addMapping)
    .option('--date <date>', 'add a day that has no forecast; repeatable', repeated(String))
    .option('-o, --output <file>', 'where to write the case (default: standard output)')
    .optionsGroup('The VPP (the first three are needed without --case):')
    .option('--time-zone <zone>', 'its IANA time zone, such as Europe/Berlin')
    .option('--currency <code>', 'the currency of its prices, such as EUR')
    .option('--penalty-per-kwh <price>', 'what a kWh that is not delivered costs', parseNumber)
    .option('--name <name>', "what to call it (default: the network's name)")
    .addOption(choiceOption('--period-minutes <n>', "a period's length (default 15)", PERIOD_MINUTES))
    .addOption(choiceOption('--network-model <model>', 'the limits to keep', NETWORK_MODELS))
    .optionsGroup('Forecasts:')
    .option('--forecast-time-zone <zone>', "the zone of their times that have no offset (default: the VPP's)")
    .addHelpText(
      'after',
      `
Examples:
  vpp-atlas import --network feeder.m --ders ders.csv --forecast forecast.csv \\
    --time-zone Europe/Berlin --currency EUR --penalty-per-kwh 0.5 -o case.json
  vpp-atlas import --case case.json --forecast smard.csv --map column=Photovoltaik,der=pv,normalize -o case.json`,
    )
    .action(async (options) => (await import('./importFiles.js')).importFiles(options));
  return withReadingOptions(command, 'Forecasts', 'Time series', 'Feeders', 'Tables');
}
