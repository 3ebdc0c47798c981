import { BUS_FORECAST_FIELDS, DER_FORECAST_FIELDS } from '../../dispatch/timeline/forecast.js';
import { type ColumnMapping, constantOf } from '../../formats/forecast/columnMapping.js';
import type { UserFile } from '../../formats/userFile.js';
import { authorize } from '../../services/access/authorize.js';
import { importDers } from '../../services/imports/importDers.js';
import { importForecast } from '../../services/imports/importForecast.js';
import { importNetwork } from '../../services/imports/importNetwork.js';
import { withoutNulls } from '../../store/withoutNulls.js';
import { fileContentOf } from '../fileContentOf.js';
import type { ColumnMappingInput, FileInput, ForecastField, Resolvers } from '../generated/resolvers.js';
import { sliceOf } from '../paginate.js';
import { toPayload } from '../toPayload.js';

// Each mutation authorises before it decodes its file, so that a caller with no right learns nothing else.
export const importResolvers: Resolvers = {
  Mutation: {
    networkImport: async (_, { file, busesFile, options, networkId, dryRun }, context) => ({
      warnings: [],
      ...(await toPayload(() => {
        authorize(context, 'network:write');
        const buses = busesFile ? userFileOf(busesFile, 'busesFile') : undefined;
        return importNetwork(context, {
          file: userFileOf(file),
          options: { ...withoutNulls(options ?? {}), busesFile: buses },
          networkId: networkId ?? undefined,
          dryRun,
        });
      })),
    }),
    derImport: async (_, { file, ...args }, context) => ({
      warnings: [],
      ...(await toPayload(() => {
        authorize(context, 'vpp:configure', args.vppId);
        return importDers(context, { ...withoutNulls(args), file: userFileOf(file) });
      })),
    }),
    forecastImport: async (_, { file, mappings, options, ...args }, context) => {
      let columns: string[] = [];
      const payload = await toPayload(() => {
        authorize(context, 'vpp:operate', args.vppId);
        const reading = { ...withoutNulls(options ?? {}), mappings: mappings?.map(mappingOf) };
        const request = { ...withoutNulls(args), file: userFileOf(file), options: reading };
        return importForecast(context, request, (names) => (columns = names));
      });
      return { warnings: [], columns, ...payload };
    },
  },
  DerListPreview: {
    ders: ({ ders }, args) => sliceOf(ders, args),
  },
  ForecastPreview: {
    seriesCount: ({ series }) => series.length,
    series: ({ series }, args) => sliceOf(series, args),
  },
  SeriesPreview: {
    field: ({ field }) => (field ? (constantOf(field) as ForecastField) : null),
  },
};

function userFileOf({ text, base64, ...options }: FileInput, argument = 'file'): UserFile {
  return { ...withoutNulls(options), content: fileContentOf('text', text, base64, [argument]) };
}

function mappingOf({ field, ...mapping }: ColumnMappingInput): ColumnMapping {
  const fields = [...DER_FORECAST_FIELDS, ...BUS_FORECAST_FIELDS];
  return { ...withoutNulls(mapping), field: fields.find((candidate) => constantOf(candidate) === field) };
}
