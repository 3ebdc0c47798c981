import type { AllocationFragment, LimitKind, RegionFragment } from '../generated/operations.js';
import { KIND_LABELS, KINDS } from '../text/labels.js';
import { counted, decimal, listed, signed } from '../text/quantities.js';

const MOST_DERS_NAMED = 4;

/** For one item, and for several. */
const LIMIT_WORDS: Record<LimitKind, [(name: string) => string, (names: string) => string]> = {
  LINE_RATING: [
    (name) => `Line ${name} is at its rating.`,
    (names) => `Lines ${names} are at their ratings.`,
  ],
  MIN_VOLTAGE: [
    (name) => `Bus ${name} is at its lowest allowed voltage.`,
    (names) => `Buses ${names} are at their lowest allowed voltage.`,
  ],
  MAX_VOLTAGE: [
    (name) => `Bus ${name} is at its highest allowed voltage.`,
    (names) => `Buses ${names} are at their highest allowed voltage.`,
  ],
};

/** What binds and what moves at an instruction, in plain sentences. */
export function explainRegion(region: AllocationFragment['region']): { text: string; isLimit?: boolean }[] {
  const limits = Object.entries(LIMIT_WORDS).flatMap(([kind, [one, several]]) => {
    const names = [
      ...new Set(region.bindingLimits.filter((limit) => limit.kind === kind).map(({ name }) => name)),
    ];
    return names.length === 0
      ? []
      : { text: (names.length > 1 ? several : one)(listed(names, 5)), isLimit: true };
  });
  const turbines = region.runningTurbines.map(({ name }) => name);
  return [
    ...(limits.length > 0 ? limits : [{ text: 'No network limit binds.' }]),
    { text: explainMotion(region) },
    ...(turbines.length > 0 ? [{ text: `Turbines running: ${listed(turbines, MOST_DERS_NAMED)}.` }] : []),
  ];
}

function explainMotion(region: RegionFragment): string {
  const moves = moversOf(region).map(({ name, slope }) => `${name} by ${signed(decimal(slope, 0, 3))} kW`);
  if (moves.length > 0) return `Each further kW moves ${listed(moves, KINDS.length)}.`;
  if (region.toKw == null) return 'The VPP can follow no higher instruction. Each further kW is penalised.';
  if (region.fromKw == null) return 'The VPP can follow no instruction this low. The gap is penalised.';
  return 'No DER follows the instruction here: paying the penalty is the cheapest way open.';
}

/** The DERs that follow the instruction, summed by kind where they are many. */
export function moversOf({ setpoints }: RegionFragment): { name: string; slope: number }[] {
  if (setpoints.length <= MOST_DERS_NAMED)
    return setpoints.map(({ der, slope }) => ({ name: der.name, slope }));
  return KINDS.flatMap((kind) => {
    const ofKind = setpoints.filter(({ der }) => der.kind === kind);
    if (ofKind.length === 0) return [];
    const name =
      ofKind.length === 1 ? ofKind[0].der.name : `${counted(ofKind.length, 'DER')} (${KIND_LABELS[kind]})`;
    return { name, slope: ofKind.reduce((sum, { slope }) => sum + slope, 0) };
  });
}
