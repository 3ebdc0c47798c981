import type {
  DispatchesSubscription,
  EventVppFragment,
  PublicationsSubscription,
} from '../generated/operations.js';
import { REASON_LABELS } from '../text/labels.js';
import { kw } from '../text/quantities.js';
import { clockSpan, dayName } from '../text/times.js';

const ENTRIES_KEPT = 50;

export interface Activity {
  cursor: string;
  occurredAt: string;
  vpp: EventVppFragment;
  text: string;
  /** How many strategies were published. */
  strategyCount?: number;
}

/** There is none to show for a VPP that has since been deleted. */
export function publicationActivity(event: PublicationsSubscription['event']): Activity | undefined {
  const { cursor, occurredAt, reason, repository, strategies } = event;
  if (!repository.vpp) return undefined;
  const text = `${dayName(repository.date)}: ${REASON_LABELS[reason]}`;
  return { cursor, occurredAt, vpp: repository.vpp, text, strategyCount: strategies.length };
}

export function dispatchActivity({
  cursor,
  occurredAt,
  dispatch,
}: DispatchesSubscription['event']): Activity | undefined {
  if (!dispatch) return undefined;
  const { vpp, period, instructionKw } = dispatch;
  const text = `Dispatch of ${kw(instructionKw)} for ${dayName(period.date)}, ${clockSpan(period, vpp.timeZone)}`;
  return { cursor, occurredAt, vpp, text };
}

/** Newest first. A job publishes in batches, which are shown as one entry. */
export function withActivity(entries: Activity[], entry: Activity): Activity[] {
  const last = entries.find(({ vpp }) => vpp.id === entry.vpp.id);
  const goesOn = entry.strategyCount !== undefined && last?.text === entry.text;
  const joined = goesOn ? { ...entry, strategyCount: entry.strategyCount! + last.strategyCount! } : entry;
  return [joined, ...entries.filter((other) => !goesOn || other !== last)]
    .sort((a, b) => b.occurredAt.localeCompare(a.occurredAt))
    .slice(0, ENTRIES_KEPT);
}
