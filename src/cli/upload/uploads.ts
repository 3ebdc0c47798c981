import type { Der } from '../../dispatch/der.js';
import { constantOf } from '../../formats/forecast/columnMapping.js';
import type { SeriesSummary } from '../../formats/forecast/readForecast.js';
import { readUserFile } from '../input/readUserFile.js';
import { formatDers, formatNetwork, formatSeries } from '../output/formatPreviews.js';
import { USER_ERRORS } from '../remote/sendRequest.js';
import type { UploadKind, UploadOptions } from './uploadCommand.js';

interface Upload {
  mutation: string;
  variablesOf(path: string, options: UploadOptions): Promise<object>;
  format(preview: never): string;
}

export const UPLOADS: Record<UploadKind, Upload> = {
  case: {
    mutation: `mutation ($base64: String!, $dryRun: Boolean!) {
      payload: caseImport(base64: $base64, dryRun: $dryRun) {
        vpp { id } job { id } preview { name derCount busCount dates } ${USER_ERRORS}
      }
    }`,
    variablesOf: fileInputOf,
    format: ({
      name,
      derCount,
      busCount,
      dates,
    }: {
      name: string;
      derCount: number;
      busCount: number;
      dates: string[];
    }) =>
      `${name}: ${derCount} DERs, ${busCount} buses, ${dates.length} ${dates.length === 1 ? 'day' : 'days'}`,
  },
  network: {
    mutation: `mutation ($file: FileInput!, $busesFile: FileInput, $options: NetworkImportOptions, $networkId: ID, $dryRun: Boolean!) {
      payload: networkImport(file: $file, busesFile: $busesFile, options: $options, networkId: $networkId, dryRun: $dryRun) {
        network { id } jobs { id } warnings ${USER_ERRORS}
        preview { name busCount lineCount slackBuses voltageLevelsKv loadKw loadKvar lossKw minVoltagePu }
      }
    }`,
    variablesOf: async (path, all) => {
      const { server, dryRun, json, encoding, sheet, decimalMark, buses, replace, ...options } = all;
      const busesFile = buses === undefined ? undefined : await fileInputOf(buses, all);
      return { file: await fileInputOf(path, all), busesFile, options, networkId: replace };
    },
    format: formatNetwork,
  },
  ders: {
    mutation: `mutation ($vppId: ID!, $file: FileInput!, $unit: String, $dryRun: Boolean!) {
      payload: derImport(vppId: $vppId, file: $file, unit: $unit, dryRun: $dryRun) {
        job { id } warnings ${USER_ERRORS}
        preview { createdCount updatedCount ders { name kind bus maxKw costPerKwh } }
      }
    }`,
    variablesOf: async (path, all) => ({
      vppId: all.vpp,
      file: await fileInputOf(path, all),
      unit: all.unit,
    }),
    format: ({
      createdCount,
      updatedCount,
      ders,
    }: {
      createdCount: number;
      updatedCount: number;
      ders: Der[];
    }) => `${formatDers(ders, createdCount + updatedCount)}\n${createdCount} new, ${updatedCount} updated`,
  },
  forecast: {
    mutation: `mutation ($vppId: ID!, $file: FileInput!, $mappings: [ColumnMappingInput!], $options: ForecastImportOptions, $issuedAt: DateTime, $dryRun: Boolean!) {
      payload: forecastImport(vppId: $vppId, file: $file, mappings: $mappings, options: $options, issuedAt: $issuedAt, dryRun: $dryRun) {
        job { id } warnings ${USER_ERRORS}
        preview { dates seriesCount series { column der bus profile field unit periodCount min mean max } }
      }
    }`,
    variablesOf: async (path, all) => {
      const { server, dryRun, json, encoding, sheet, decimalMark, vpp, map, issuedAt, ...options } = all;
      const mappings = map?.map(({ field, ...mapping }) => ({
        ...mapping,
        field: field && constantOf(field),
      }));
      return { vppId: vpp, file: await fileInputOf(path, all), mappings, options, issuedAt };
    },
    format: ({ series, seriesCount }: { series: SeriesSummary[]; seriesCount: number }) =>
      formatSeries(series, seriesCount),
  },
};

async function fileInputOf(path: string, options: UploadOptions): Promise<object> {
  const { content, ...file } = await readUserFile(path, options);
  return { ...file, base64: content.toString('base64') };
}
