import { Command } from 'commander';
import { PERIOD_MINUTES } from '../../dispatch/case.js';
import { choiceOption } from '../input/parseArguments.js';
import { withReadingOptions } from '../input/readingOptions.js';

export function profileCommand(): Command {
  const command = new Command('profile')
    .summary('read a time series')
    .description('Reads one time series from a table, and shows it in kW or per kWh where its unit is known.')
    .argument('<file>', 'a CSV or xlsx table, wide or long')
    .option('--column <name>', 'its header, or a part that no other has; not needed where there is only one')
    .option('--time-zone <zone>', 'the IANA zone of times that have no offset, such as Europe/Berlin')
    .addOption(
      choiceOption('--period-minutes <n>', 'fit the series to periods of this length', PERIOD_MINUTES),
    )
    .option('--json', 'print the points and the warnings as JSON')
    .addHelpText(
      'after',
      `
Examples:
  vpp-atlas profile generation.csv --column Photovoltaik --time-zone Europe/Berlin
  vpp-atlas profile prices.xlsx --unit EUR/MWh --time-zone UTC --period-minutes 15 --json`,
    )
    .action(async (path, options) => (await import('./showProfile.js')).showProfile(path, options));
  return withReadingOptions(command, 'Time series', 'Tables');
}
