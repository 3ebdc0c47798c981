import { once } from 'node:events';
import type { Case } from '../../dispatch/case.js';
import { checkSettings } from '../../formats/case/checkSettings.js';
import { Place, quote } from '../../formats/case/place.js';
import { readCase } from '../../formats/case/readCase.js';
import { writeRepository } from '../../formats/repositoryFile.js';
import { allocationsCsv, derCurveCsv, offerCurveCsv } from '../../formats/strategyTables.js';
import { suggestion } from '../../formats/suggestion.js';
import { tidy } from '../../formats/tidy.js';
import { readUserFile } from '../input/readUserFile.js';
import { dayJson } from './dayJson.js';
import { dayText } from './dayText.js';
import type { SolveOptions } from './solveCommand.js';
import { type SolvedDay, solveDay } from './solveDay.js';

export async function solve(path: string, options: SolveOptions): Promise<void> {
  const vppCase = withOptions(readCase((await readUserFile(path)).content), options);
  const day = await solveDay(vppCase, options);
  // A large fleet's day is more than one string can hold.
  for (const part of outputOf(day, options)) {
    if (!process.stdout.write(part)) await once(process.stdout, 'drain');
  }
}

/** The case with the options' settings. Whatever does not suit it is refused before any solving. */
function withOptions(vppCase: Case, options: SolveOptions): Case {
  const { networkModel, instructionBasis, margin, compressionTolerance, derCurve, powerFlow, csv, at } =
    options;
  const place = new Place('The options');
  const settings = {
    ...vppCase.settings,
    ...tidy({ networkModel, instructionBasis, margin, compressionTolerance }),
  };
  checkSettings(settings, place, vppCase.network !== undefined);
  const names = vppCase.ders.map(({ name }) => name);
  if (derCurve !== undefined && !names.includes(derCurve)) {
    place.report(
      'UNKNOWN_DER',
      ['--der-curve'],
      `names the unknown DER ${quote(derCurve)}.${suggestion(derCurve, names)}`,
    );
  }
  if (powerFlow && !vppCase.network)
    place.report('INVALID_VALUE', ['--power-flow'], 'needs a network, and the case has none.');
  if ((powerFlow || csv) && !at)
    place.report('REQUIRED', [csv ? '--csv' : '--power-flow'], 'needs an instruction, such as --at=1500.');
  place.throwIssues();
  return { ...vppCase, settings };
}

function outputOf(day: SolvedDay, options: SolveOptions): Iterable<string> {
  const { vppCase, date, periods } = day;
  if (options.json) return dayJson(day, options);
  if (options.csv) return [allocationsCsv(periods, options.at ?? [])];
  if (options.derCurve !== undefined) return [derCurveCsv(periods, options.derCurve)];
  if (options.offerCurve) return [offerCurveCsv(periods)];
  if (!options.repository) return dayText(day, options);
  const { name, timeZone, currency } = vppCase;
  const ordered = periods
    .map(({ index, start, end, strategy }) => ({ index, start, end, strategy }))
    .sort((a, b) => a.index - b.index);
  return [writeRepository({ name, timeZone, currency, date, periods: ordered })];
}
