import { z } from 'zod';
import { INSTRUCTION_BASES, NETWORK_MODELS, type Settings } from '../../dispatch/case.js';
import { checkFields } from './checkFields.js';
import { nonNegative, share } from './fields.js';
import type { Draft, Place } from './place.js';

const settingsSchema = z.strictObject({
  networkModel: z.enum(NETWORK_MODELS).optional(),
  penaltyPerKwh: nonNegative,
  instructionBasis: z.enum(INSTRUCTION_BASES).optional(),
  margin: share.optional(),
  recalcThreshold: nonNegative.optional(),
  compressionTolerance: share.optional(),
}) satisfies z.ZodType<Settings>;

export function checkSettings(value: unknown, place: Place, hasNetwork: boolean): Draft<Settings> {
  const settings = checkFields(settingsSchema, value, place);
  const { networkModel = 'NONE' } = settings;
  if (networkModel !== 'NONE' && !hasNetwork) {
    place.report('INVALID_VALUE', ['networkModel'], `${networkModel} needs a network, and the VPP has none.`);
  }
  return settings;
}
