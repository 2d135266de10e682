/** Turns the bytes of a text file into a string, and guesses their encoding where nothing declares it. */
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import type Iconv from 'iconv-lite';
import { InputError } from '../input-error.js';

export interface Decoded {
  /** The text, without its byte-order mark. */
  readonly text: string;
  /** A name that iconv-lite knows, so the text can be written back as it came. */
  readonly encoding: string;
  readonly bom: boolean;
}

// Byte-order marks. The longer one comes first where it begins with another.
const MARKS = [
  ['utf-8', 'efbbbf'],
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
] as const;

const iconv = () => createRequire(import.meta.url)('iconv-lite') as typeof Iconv;

/**
 * Decodes bytes. A byte-order mark decides the encoding, or else the option `encoding`, or else a guess from the bytes.
 * Code pages cannot be told apart for certain. A wrong guess garbles letters, but keeps digits and separators, and
 * keeps different names different.
 */
export function decodeText(bytes: Uint8Array, options: { file?: string; encoding?: string } = {}): Decoded {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (options.encoding !== undefined && !iconv().encodingExists(options.encoding)) {
    throw new InputError(`there is no encoding called "${String(options.encoding)}"`, {
      file: options.file,
      remedy: 'Use a name such as utf-8, utf-16le, gbk, big5, shift_jis or windows-1252.',
    });
  }
  const mark = MARKS.find(([, hex]) => buffer.toString('hex', 0, 4).startsWith(hex));
  const body = buffer.subarray(mark ? mark[1].length / 2 : 0);
  const encoding = mark?.[0] ?? options.encoding ?? guessEncoding(body);
  const text = encoding === 'utf-8' ? body.toString() : iconv().decode(body, encoding);
  return { text, encoding, bom: mark !== undefined };
}

/** How much of a long file is looked at to guess its code page. */
const SAMPLE_BYTES = 1 << 20;
/** A pattern decides the guess when it accounts for more than this share of the bytes outside ASCII. */
const MAJORITY = 0.6;

/** Runs of the commonest characters in each East Asian code page, as they look when read as Latin-1. */
const COMMON_RUNS = {
  shiftJis: /(?:[\x81-\x9f][\x40-\x7e\x80-\xfc]){2,}/g,
  big5: /(?:[\xa1-\xc6][\x40-\x7e\xa1-\xfe]){2,}/g,
  gb2312: /(?:[\xa1-\xf7][\xa1-\xfe]){2,}/g,
  korean: /(?:[\xb0-\xc8][\xa1-\xfe]){2,}/g,
};
/** Korean letters have the codes of about three in five common Chinese characters, so a few prove nothing. */
const LEAST_KOREAN_BYTES = 24;

function guessEncoding(bytes: Buffer): string {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return utf16;
  if (isUtf8(bytes)) return 'utf-8';

  const latin = bytes.toString('latin1', 0, SAMPLE_BYTES);
  const highBytes = (text: string) => text.replace(/[^\x80-\xff]+/g, '').length;
  const total = highBytes(latin);
  const shareOf = (pattern: RegExp) => highBytes(latin.match(pattern)?.join('') ?? '') / total;
  const fits = (encoding: string) => !iconv().decode(bytes, encoding).includes('\ufffd');
  const isMostlyUtf8 = mostlyUtf8(bytes);

  if (!isMostlyUtf8) {
    if (shareOf(COMMON_RUNS.shiftJis) > MAJORITY && fits('shift_jis')) return 'shift_jis';
    if (shareOf(COMMON_RUNS.big5) > Math.max(MAJORITY, shareOf(COMMON_RUNS.gb2312)) && fits('big5'))
      return 'big5';
    if (total >= LEAST_KOREAN_BYTES && shareOf(COMMON_RUNS.korean) > 0.9 && fits('euc-kr')) return 'euc-kr';
  }
  // Accents come one or two at a time among small letters. Chinese stands apart, and Cyrillic fills whole words.
  const chinese = /[\x80-\xff]{3,}|(?<![a-z])[\x80-\xff]{2}(?![a-z])/g;
  // Small Cyrillic letters start at 0xe0, where Chinese has only a sixth of its bytes.
  const isCyrillic = shareOf(/[\xe0-\xff]/g) > MAJORITY && total > 8;
  if (shareOf(chinese) > MAJORITY && !isCyrillic && fits('gb18030')) return 'gb18030';
  if (isMostlyUtf8) return 'utf-8';
  if (shareOf(/[\x80-\xff]{3,}/g) > MAJORITY && fits('windows-1251')) return 'windows-1251';
  return fits('windows-1252') ? 'windows-1252' : 'latin1';
}

/** In UTF-16, every ASCII character has a zero byte, and those zeros are all at even or all at odd places. */
function utf16Encoding(bytes: Buffer): string | undefined {
  const sample = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  sample.forEach((byte, at) => (zeros[at % 2]! += Number(byte === 0)));
  const [even = 0, odd = 0] = zeros;
  if (Math.max(even, odd) <= sample.length / 8 + 4 * Math.min(even, odd)) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** Whether the text is UTF-8 with a few stray bytes, which should not garble every other accent in it. */
function mostlyUtf8(bytes: Buffer): boolean {
  const special = bytes.toString('utf8', 0, SAMPLE_BYTES).match(/\P{ASCII}/gu) ?? [];
  return 3 * special.filter((character) => character === '\ufffd').length < special.length;
}
