import type { RecordedDispatch } from '../../store/dispatches/loadDispatches.js';
import type { StoredEvent } from '../../store/events/storedEvent.js';
import type { Webhook, WebhookDelivery } from '../../store/generated/client.js';
import type { Attempt } from '../../services/webhooks/postDelivery.js';

export type DispatchModel = RecordedDispatch;
export type RepositoryUpdatedEventModel = StoredEvent;
export type DispatchCreatedEventModel = StoredEvent;
export type WebhookModel = Webhook;
export type WebhookDeliveryModel = WebhookDelivery;
export type WebhookAttemptModel = Attempt;
