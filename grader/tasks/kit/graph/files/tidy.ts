/** Cleans up the encoding and the odd characters of a network file before it is read. */
import { isAscii } from 'node:buffer';
import { InputError } from '../../../../input-error.js';
import { decodeText } from '../../../../text/decode.js';
import { scannable } from '../../../../text/scanner.js';
import { checkSizeOfFormat, FILE_LIMITS, type NetworkOptions } from './options.js';

const BINARY_KINDS = [
  [
    '504b0304',
    'a zip, or a spreadsheet that is not .xlsx',
    'Save the sheet as CSV or .xlsx, or unpack the zip.',
  ],
  ['d0cf11e0', 'an old Office file', 'Save the sheet as CSV or .xlsx.'],
  ['1f8b', 'compressed with gzip', 'Unpack it first.'],
  ['25504446', 'a PDF', 'Copy the numbers into a text file.'],
] as const;

/** Converts a file to UTF-8 that a Scanner can read. Plain ASCII is not copied. */
export function tidyBytes(input: Uint8Array | string, { encoding }: NetworkOptions): Buffer {
  checkSizeOfFormat(input.length, FILE_LIMITS.megabytes, 'any file');
  const bytes =
    typeof input === 'string'
      ? Buffer.from(input)
      : Buffer.from(input.buffer, input.byteOffset, input.length);
  const binary = BINARY_KINDS.find(([mark]) => bytes.toString('hex', 0, 4).startsWith(mark));
  if (binary) throw new InputError(`this file is ${binary[1]}, not text`, { remedy: binary[2] });
  const plain = isAscii(bytes) && !bytes.includes(0) && bytes.includes('\n') && bytes.at(-1) !== 0x1a;
  if (plain && encoding === undefined && !bytes.includes('`')) return bytes;

  const text = typeof input === 'string' ? input : decodeWhole(bytes, { encoding });
  if (text.includes('\0') || (encoding !== undefined && text.includes('\ufffd'))) {
    throw new InputError(`this file is not text${encoding === undefined ? '' : ` in ${encoding}`}`, {
      remedy: 'Save it as UTF-8, or name its encoding with --encoding.',
    });
  }
  // DOS programs end a file with Ctrl-Z, and text pasted from a chat comes in a Markdown fence.
  return scannable(
    tidyText(text.endsWith('\x1a') ? text.slice(0, -1) : text)
      .replace(/\r\n?/g, '\n')
      .replace(/^```\w*$/gm, ''),
  );
}

/**
 * Refuses a file that mixes UTF-8 with a code page. It could spell one name in two ways, and so split a node in two.
 */
function decodeWhole(bytes: Buffer, options: NetworkOptions): string {
  const { text, encoding } = decodeText(bytes, options);
  const western = options.encoding === undefined && (encoding === 'windows-1252' || encoding === 'latin1');
  const UTF8_LETTER = /[\xc3-\xc5\xd0\xd1][\x80-\xbf]|[\xe3-\xe9][\x80-\xbf]{2}/;
  if (!western || !UTF8_LETTER.test(bytes.toString('latin1'))) return text;
  throw new InputError('this line is not UTF-8, though other parts of the file seem to be', {
    line: bytes.toString().split('\ufffd', 1)[0]!.split('\n').length,
    remedy: 'Type its special characters again, or name the encoding with --encoding.',
  });
}

/** Drops invisible marks, and turns full-width digits and separators and the minus sign into ASCII. */
export function tidyText(text: string): string {
  return text
    .replace(/[\ufeff\u200b\u2060\u00ad\p{Bidi_Control}]/gu, '')
    .replace(/[０-９，；．]/g, (wide) => wide.normalize('NFKC'))
    .replaceAll('\u2212', '-')
    .normalize();
}
