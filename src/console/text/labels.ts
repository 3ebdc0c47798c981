import type {
  DerKind,
  InstructionBasis,
  NetworkModel,
  RecalculationReason,
} from '../generated/operations.js';

export const KIND_LABELS: Record<DerKind, string> = {
  WIND: 'Wind',
  PV: 'PV',
  STORAGE: 'Storage',
  GAS_TURBINE: 'Gas turbine',
  CURTAILABLE_LOAD: 'Curtailable load',
};

export const KINDS = Object.keys(KIND_LABELS) as DerKind[];

export const BASIS_LABELS: Record<InstructionBasis, string> = {
  OUTPUT: 'total output',
  NET_LOAD: 'net load',
  DEVIATION: 'deviation from baseline',
};

export const NETWORK_MODEL_LABELS: Record<NetworkModel, string> = {
  NONE: 'No network limits',
  LINEAR: 'Linear network limits',
  AC_SAFE: 'AC-safe',
};

export const REASON_LABELS: Record<RecalculationReason, string> = {
  DAY_CREATED: 'new operating day',
  REQUESTED: 'on request',
  COST_CHANGED: 'a cost changed',
  AVAILABILITY_CHANGED: 'an availability changed',
  LOAD_CHANGED: 'a load forecast changed',
  PLAN_CHANGED: 'a baseline changed',
  STATE_CHANGED: 'storage or turbine state changed',
  DER_CHANGED: 'a DER changed',
  NETWORK_CHANGED: 'the network changed',
  SETTINGS_CHANGED: 'the settings changed',
};
