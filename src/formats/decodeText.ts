import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { fileError } from './fileError.js';
import { theOption } from './theOption.js';

/** A file's content, as text or as it lies on the disk. */
export type FileContent = string | Uint8Array;

export interface DecodedText {
  text: string;
  warnings: string[];
}

const BYTE_ORDER_MARK = /^\uFEFF+/;
const SAMPLE_BYTES = 2048;

/**
 * A file's text. Unicode is recognised by its mark or its structure. Anything else is GBK where that
 * reads as Chinese and Windows-1252 otherwise, which is a guess and so comes with a warning.
 */
export function decodeText(content: FileContent, encoding?: string): DecodedText {
  if (typeof content === 'string') return { text: content.replace(BYTE_ORDER_MARK, ''), warnings: [] };
  if (encoding !== undefined && !iconv.encodingExists(encoding)) {
    throw fileError(
      'INVALID_VALUE',
      `The encoding "${encoding}" is unknown. Try utf-8, windows-1252 or gbk.`,
    );
  }
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const known = encoding ?? unicodeEncodingOf(bytes);
  if (known) return decodeText(iconv.decode(bytes, known));

  const damaged = bytes.toString('utf-8');
  if (countOf(/[^\p{ASCII}\uFFFD]/gu, damaged) > 2 * countOf(/\uFFFD/g, damaged)) {
    const line = countOf(/\n/g, damaged.slice(0, damaged.indexOf('\uFFFD'))) + 1;
    return {
      ...decodeText(damaged),
      warnings: [`The file is UTF-8, but has a broken character in line ${line}.`],
    };
  }
  const guess = readsAsChinese(iconv.decode(bytes, 'gbk')) ? 'gbk' : 'windows-1252';
  return {
    text: iconv.decode(bytes, guess),
    warnings: [
      `The file is not Unicode and was read as ${guess}. If names look wrong, set ${theOption('encoding')}.`,
    ],
  };
}

function unicodeEncodingOf(bytes: Buffer): string | undefined {
  const mark = bytes.toString('hex', 0, 4);
  if (mark === 'fffe0000' || mark === '0000feff') return 'utf-32';
  if (mark.startsWith('fffe') || mark.startsWith('feff')) return 'utf-16';

  // Without a mark, UTF-16 shows in the zero byte that goes with each ASCII character.
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zerosAt = (parity: number): number => sample.filter((byte, i) => !byte && i % 2 === parity).length;
  if (zerosAt(1) > sample.length / 8) return 'utf-16le';
  if (zerosAt(0) > sample.length / 8) return 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : undefined;
}

/** Western text that is misread as GBK gives broken characters, or rare ones that stand alone. */
function readsAsChinese(text: string): boolean {
  const characters = new Set(text.match(/\P{ASCII}/gu));
  const common = [...characters].filter((character) => iconv.encode(character, 'gbk')[1] >= 0xa1);
  return (
    !characters.has('\uFFFD') && common.length > 0.8 * characters.size && !/[a-z]\p{sc=Han}[a-z]/u.test(text)
  );
}

function countOf(pattern: RegExp, text: string): number {
  return text.match(pattern)?.length ?? 0;
}
