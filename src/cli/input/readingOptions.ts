import { type Command, Option } from 'commander';
import { DATE_ORDERS, GAP_RULES, TIME_LABELS } from '../../formats/series/seriesOptions.js';
import { DECIMAL_MARKS, type UserFile } from '../../formats/userFile.js';
import { choiceOption, parseNumber } from './parseArguments.js';

/** The options that say how to read files. Each has the name that it has in the library and the API. */
const GROUPS = {
  Tables: () => [
    new Option('--encoding <name>', 'such as windows-1252 or gbk (default: detected)'),
    new Option('--sheet <name>', "a workbook's sheet (default: the first that suits)"),
    choiceOption('--decimal-mark <mark>', 'settles numbers such as 1,040', DECIMAL_MARKS),
    new Option('--unit <units>', 'for columns whose header names none, such as MW or kW,EUR/MWh'),
  ],
  Feeders: () => [
    new Option('--buses <file>', 'the table of buses, where the feeder is a table of lines'),
    new Option('--per-phase', "a MATPOWER file's powers are those of one phase"),
    new Option('--generators-as-ders', "keep the file's generators out of the loads, to dispatch them"),
    new Option('--slack-bus <name>', 'the head of a feeder that is given as tables'),
    new Option('--base-kv <kv>', 'the voltage of buses that give none').argParser(parseNumber),
    new Option('--slack-voltage-pu <pu>', "replaces the slack's voltage").argParser(parseNumber),
    new Option('--min-voltage-pu <pu>', "replaces every bus's lowest voltage").argParser(parseNumber),
    new Option('--max-voltage-pu <pu>', "replaces every bus's highest voltage").argParser(parseNumber),
  ],
  'Time series': () => [
    choiceOption('--date-order <order>', 'settles dates such as 03/04/2027', DATE_ORDERS),
    choiceOption('--time-label <end>', "which end of its interval a row's time is", TIME_LABELS),
    choiceOption('--gaps <rule>', 'what to do where values are missing', GAP_RULES),
  ],
  Forecasts: () => [
    new Option('--from <date>', 'the first local date to import'),
    new Option('--to <date>', 'the last local date to import'),
  ],
};

export type FileOptions = Pick<UserFile, 'encoding' | 'sheet' | 'decimalMark'>;

export function withReadingOptions(command: Command, ...groups: (keyof typeof GROUPS)[]): Command {
  for (const group of groups) {
    for (const option of GROUPS[group]()) command.addOption(option.helpGroup(`${group}:`));
  }
  return command;
}
