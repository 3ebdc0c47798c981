import type { SeriesSummary } from '../../formats/forecast/readForecast.js';
import type { DerListPreview } from '../../services/imports/importDers.js';
import type { ForecastPreview } from '../../services/imports/importForecast.js';

export type DerListPreviewModel = DerListPreview;
export type ForecastPreviewModel = ForecastPreview;
export type SeriesPreviewModel = SeriesSummary;
