import { Command, InvalidArgumentError, Option } from 'commander';
import {
  INSTRUCTION_BASES,
  type InstructionBasis,
  NETWORK_MODELS,
  type NetworkModel,
} from '../../dispatch/case.js';
import { choiceOption, parseNumber, parseShare, repeated } from '../input/parseArguments.js';

export interface SolveOptions {
  period?: number[];
  at?: number[];
  date?: string;
  networkModel?: NetworkModel;
  instructionBasis?: InstructionBasis;
  margin?: number;
  compressionTolerance?: number;
  powerFlow?: boolean;
  json?: boolean;
  csv?: boolean;
  derCurve?: string;
  offerCurve?: boolean;
  repository?: boolean;
}

export function solveCommand(): Command {
  const command = new Command('solve')
    .summary("partition a case file's day, with no database")
    .description(
      "Builds the strategies of a case file's first day, and looks instructions up in them. " +
        'It shows the day at a glance, or the regions of the periods that you pick.',
    )
    .argument('<case>', 'a case file, or - for standard input')
    .option(
      '--period <n>',
      'a period, counted from 0, or a range such as 40-47; repeatable',
      repeated(parsePeriods),
    )
    .option('--at <kw>', 'an instruction to allocate, such as --at=-250; repeatable', repeated(parseNumber))
    .option('--date <date>', 'another day of the case, as YYYY-MM-DD')
    .option('--power-flow', "add each allocation's linear and AC power flow")
    .optionsGroup("In place of the case's settings:")
    .addOption(choiceOption('--network-model <model>', 'the limits to keep', NETWORK_MODELS))
    .addOption(choiceOption('--instruction-basis <basis>', 'how an instruction is read', INSTRUCTION_BASES))
    .option('--margin <share>', "how much of each DER's range to hold back, such as 5%", parseShare)
    .option(
      '--compression-tolerance <share>',
      'merge regions within this cost error, such as 0.1%',
      parseShare,
    )
    .optionsGroup('Other outputs:')
    .addHelpText(
      'after',
      `
Examples:
  vpp-atlas solve seeds/ieee33.json
  vpp-atlas solve seeds/ieee33.json --period 48 --at=2500 --network-model AC_SAFE --power-flow
  vpp-atlas solve seeds/ieee33.json --der-curve ess > ess.csv`,
    )
    .action(async (path, options) => (await import('./solve.js')).solve(path, options));

  const outputs = [
    new Option('--json', 'the strategies and allocations as JSON'),
    new Option('--csv', 'the allocations as CSV'),
    new Option('--der-curve <name>', "one DER's setpoint against the instruction, as CSV"),
    new Option('--offer-curve', 'the steps of price and quantity, as CSV'),
    new Option('--repository', 'the strategies as a file that the library evaluates offline'),
  ];
  const names = outputs.map((option) => option.attributeName());
  outputs.forEach((option, i) =>
    command.addOption(option.conflicts(i ? [...names.slice(0, i), 'powerFlow'] : [])),
  );
  return command;
}

function parsePeriods(text: string): number[] {
  const [, first, last = first] = /^(\d{1,4})(?:-(\d{1,4}))?$/.exec(text) ?? [];
  const length = Number(last) - Number(first) + 1;
  if (!(length > 0)) throw new InvalidArgumentError('It must be a number from 0, or a range such as 40-47.');
  return Array.from({ length }, (_, i) => Number(first) + i);
}
