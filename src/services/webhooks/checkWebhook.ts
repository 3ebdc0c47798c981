import { Place } from '../../formats/case/place.js';
import type { Webhook } from '../../store/generated/client.js';
import type { Config } from '../config.js';
import { ServiceError } from '../errors.js';
import { namesPrivateHost, PRIVATE_TARGET } from './publicTargets.js';

const LONGEST_URL = 2000;

/** The fields as they are stored. A name that only resolves to a private address is refused on delivery. */
export function checkWebhook<Fields extends Partial<Pick<Webhook, 'url' | 'topics'>>>(
  fields: Fields,
  { allowPrivateWebhooks }: Config,
): Fields {
  const { url, topics } = fields;
  const place = new Place('The webhook', ['input']);
  const target =
    url !== undefined && url.length <= LONGEST_URL && URL.canParse(url) ? new URL(url) : undefined;
  if (url !== undefined && !/^https?:$/.test(target?.protocol ?? '')) {
    place.report(
      'INVALID_VALUE',
      ['url'],
      `must be an http or https URL of at most ${LONGEST_URL} characters.`,
    );
  }
  if (topics?.length === 0) place.report('INVALID_VALUE', ['topics'], 'must name at least one topic.');
  place.throwIssues();
  if (target && !allowPrivateWebhooks && namesPrivateHost(target)) {
    throw new ServiceError('TARGET_NOT_ALLOWED', `The webhook: url ${PRIVATE_TARGET}`, ['input', 'url']);
  }
  return { ...fields, ...(target && { url: target.href }), ...(topics && { topics: [...new Set(topics)] }) };
}
