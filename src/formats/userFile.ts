import type { FileContent } from './decodeText.js';

export const DECIMAL_MARKS = ['POINT', 'COMMA'] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];

/** A file to import, with what its content may leave open. Its format is recognised by the content. */
export interface UserFile {
  content: FileContent;
  /** For messages. */
  name?: string;
  /** Such as `windows-1252` or `gbk`. */
  encoding?: string;
  /** The name of a workbook's sheet. */
  sheet?: string;
  decimalMark?: DecimalMark;
}
