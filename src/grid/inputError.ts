export type InputIssueCode =
  | 'REQUIRED'
  | 'INVALID_VALUE'
  | 'UNKNOWN_FIELD'
  | 'UNKNOWN_BUS'
  | 'UNKNOWN_DER'
  | 'UNKNOWN_PROFILE'
  | 'UNKNOWN_TIME_ZONE'
  | 'DUPLICATE_NAME'
  | 'MIN_ABOVE_MAX'
  | 'SERIES_LENGTH'
  | 'NETWORK_LOOP'
  | 'NETWORK_ISLAND'
  | 'UNREADABLE_FILE'
  | 'UNSUPPORTED'
  | 'AMBIGUOUS'
  | 'MISSING_VALUE';

export type FieldPath = (string | number)[];

/** One fault in what a user gave us. The message names the item and the field. */
export interface InputIssue {
  code: InputIssueCode;
  field: FieldPath;
  message: string;
}

/** Carries every fault that was found, so that a user can mend them all at once. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly issues: InputIssue[];

  constructor(issues: InputIssue[]) {
    super(issues.map((issue) => issue.message).join('\n'));
    this.issues = issues;
  }
}
