import type { ForecastOptions, SeriesSummary } from '../../formats/forecast/readForecast.js';
import type { UserFile } from '../../formats/userFile.js';
import { InputError } from '../../grid/inputError.js';
import type { JobView } from '../../store/jobs/jobView.js';
import type { Context } from '../context.js';
import { saveDays } from '../days/saveDays.js';
import { findImportTarget } from './findImportTarget.js';
import { readInThread } from './readInThread.js';

export interface ForecastImport {
  vppId: string;
  file: UserFile;
  options: ForecastOptions;
  issuedAt?: Date;
  dryRun: boolean;
}

export interface ForecastPreview {
  dates: string[];
  series: SeriesSummary[];
}

/** `onColumns` hears of the file's series even where the import is then refused, so that a user can map them. */
export async function importForecast(
  context: Context,
  { vppId, file, options, issuedAt, dryRun }: ForecastImport,
  onColumns: (names: string[]) => void,
): Promise<{ job: JobView | null; preview: ForecastPreview; warnings: string[] }> {
  const vpp = await findImportTarget(context, 'vpp:operate', vppId);
  const read = await readInThread(context, 'forecast', file, vpp, options).catch(async (error) => {
    if (error instanceof InputError) onColumns(await readInThread(context, 'columns', file).catch(() => []));
    throw error;
  });
  const { days, forecasts, series, columns, warnings } = read;
  onColumns(columns);
  const { job } = await saveDays(context, vppId, days, {
    action: 'forecastImport',
    dryRun,
    calendar: vpp,
    forecasts,
    issuedAt,
  });
  return { job, preview: { dates: days.map(({ date }) => date), series }, warnings };
}
