import { DEFAULT_RECALC_THRESHOLD, type Settings } from './case.js';

/** The settings with every default filled in. */
export function effectiveSettings(settings: Settings, hasNetwork: boolean): Required<Settings> {
  return {
    networkModel: hasNetwork ? 'AC_SAFE' : 'NONE',
    instructionBasis: 'OUTPUT',
    margin: 0,
    recalcThreshold: DEFAULT_RECALC_THRESHOLD,
    compressionTolerance: 0,
    ...settings,
  };
}
