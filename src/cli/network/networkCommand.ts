import { Command } from 'commander';
import { withReadingOptions } from '../input/readingOptions.js';

export function networkCommand(): Command {
  const command = new Command('network')
    .summary('read a feeder and solve its AC power flow')
    .description('Reads a feeder and solves its AC power flow at nominal load.')
    .argument('<file>', 'a MATPOWER file, a pandapower file, a case file, or a CSV or xlsx table of lines')
    .option('--details', 'list every bus and line')
    .option('--json', 'print the network, the warnings and the power flow as JSON')
    .addHelpText(
      'after',
      `
Examples:
  vpp-atlas network case33bw.m
  vpp-atlas network lines.csv --buses buses.csv --base-kv 12.66 --json`,
    )
    .action(async (path, options) => (await import('./showNetwork.js')).showNetwork(path, options));
  return withReadingOptions(command, 'Feeders', 'Tables');
}
