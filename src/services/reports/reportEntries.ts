import type { Forecast, ForecastField } from '../../dispatch/timeline/forecast.js';
import { checkBusDay, checkDerDay } from '../../formats/case/checkDay.js';
import { busNamesOf } from '../../formats/case/checkNetwork.js';
import { type Place, quote } from '../../formats/case/place.js';
import type { StoredFleet } from '../../store/fleets/storedFleet.js';
import type { JobView } from '../../store/jobs/jobView.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import type { Context } from '../context.js';
import { checkEntries, checkWindow, derFinder, type Window } from './checkEntries.js';
import { reportForecasts } from './reportForecasts.js';

const FIELDS_BY_REPORT = {
  availabilityReport: ['availableKw', 'availableChargeKw'],
  loadForecastReport: ['loadKw', 'loadKvar'],
  costReport: ['costPerKwh'],
  planReport: ['plannedKw'],
} satisfies Record<string, ForecastField[]>;

type Figures = Partial<Record<ForecastField, number | null>>;
type Entry = Window & Figures & { derId?: string; bus?: string };

export interface Report {
  vppId: string;
  entries: Entry[];
  issuedAt?: Date | null;
}

/** Takes one of the API's reports, whose entries give figures for windows of time. */
export function reportEntries(
  context: Context,
  action: keyof typeof FIELDS_BY_REPORT,
  { vppId, entries, issuedAt }: Report,
): Promise<{ job: JobView | null }> {
  const fields: ForecastField[] = FIELDS_BY_REPORT[action];
  const read = (fleet: StoredFleet): Forecast[] => {
    const checkSubject = subjectChecker(fleet);
    return checkEntries(context, entries, (entry, place) => {
      const given = fields.filter((field) => entry[field] !== undefined);
      const subject = checkSubject(entry, place);
      checkWindow(entry, place);
      if (given.length === 0)
        place.report('REQUIRED', [fields[0]], 'is required. Null withdraws earlier figures.');
      const window = { fromMs: entry.from.getTime(), toMs: entry.to.getTime() };
      return given.map((field) => ({ subject, field, ...window, values: [entry[field] ?? null] }));
    }).flat();
  };
  return reportForecasts(context, vppId, read, { action, issuedAt });
}

/** Checks an entry's figures for its DER or bus, and returns that one's id or name. */
function subjectChecker(fleet: StoredFleet): (entry: Entry, place: Place) => string {
  const findDer = derFinder(fleet);
  const busNames = busNamesOf(fleet.network);
  return ({ derId, bus = '', from, to, ...figures }, place) => {
    if (derId !== undefined) {
      const [der, derPlace] = findDer(derId, place);
      checkDerDay(withoutNulls(figures), der?.kind, derPlace);
      return derId;
    }
    if (!busNames?.has(bus))
      place.report('UNKNOWN_BUS', ['bus'], `${quote(bus)} is not a bus of the network.`);
    checkBusDay(withoutNulls(figures), place);
    return bus;
  };
}
