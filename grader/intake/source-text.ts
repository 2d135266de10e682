/** Decodes source files and their names, whatever code page they were saved in. */
import { isUtf8 } from 'node:buffer';
import { decodeText } from '../text/decode.js';

interface SourceText {
  readonly text: string;
  /** What was done to the file, in words that can follow its name in a note. */
  readonly fixUp?: string;
}

/** Python's declaration of an encoding, on one of the first two lines. The second group is the encoding's name. */
const PYTHON_CODING = /^((?:[^\n]*\n)?[ \t\f]*#[^\n]*?coding[:=][ \t]*)([-\w.]+)/;
/** The first bytes of RTF, PDF and Word files, which students sometimes rename to a source file's extension. */
const DOCUMENTS = ['{\\rtf', '%PDF-', 'PK\x03\x04'];

/** A source as plain text with no byte-order mark, or undefined if it is not text. */
export function sourceText(name: string, bytes: Buffer): SourceText | undefined {
  const start = bytes.toString('latin1', 0, 400);
  if (DOCUMENTS.some((magic) => start.startsWith(magic))) return undefined;
  const python = /\.py$/i.test(name);
  const { text, encoding, bom } = isUtf8(bytes)
    ? decodeText(bytes)
    : decodeText(bytes, { encoding: codePageOf(bytes, python ? PYTHON_CODING.exec(start)?.[2] : undefined) });
  // A compiler accepts a stray zero byte. More than one in fifty, or about a hundred, means a binary file.
  if (text.split('\0', 100).length > Math.min(99, 2 + text.length / 50)) return undefined;
  if (encoding === 'utf-8' && !bom) return { text };
  return {
    // Python would go on believing the old declaration.
    text: python ? text.replace(PYTHON_CODING, '$1utf-8') : text,
    fixUp:
      encoding === 'utf-8'
        ? 'had its byte-order mark removed'
        : `was converted from ${encoding.toUpperCase()} to UTF-8`,
  };
}

/** The code page that a source file declares or gives away. Undefined leaves the guess to `decodeText`. */
function codePageOf(bytes: Buffer, declared: string | undefined): string | undefined {
  if (declared !== undefined && !/^utf/i.test(declared) && decodesAs(bytes, declared)) return declared;
  if (isShiftJis(bytes)) return 'shift_jis';
  // Half of a Chinese character can be a backslash, which at the end of a comment would swallow the next line.
  if (/[\x81-\xfe]\\\r?\n/.test(bytes.toString('latin1')) && decodesAs(bytes, 'gb18030')) return 'gb18030';
  return undefined;
}

/** Whether the bytes are Shift-JIS. The sign is two kana in a row, which nearly all Japanese text has. */
function isShiftJis(bytes: Buffer): boolean {
  return (
    /(?:\x82[\x9f-\xf1]|\x83[\x40-\x96]|\x81\x5b){2}/.test(bytes.toString('latin1')) &&
    decodesAs(bytes, 'shift_jis')
  );
}

function decodesAs(bytes: Buffer, encoding: string): boolean {
  try {
    return !decodeText(bytes, { encoding }).text.includes('\ufffd');
  } catch {
    // The student declared an encoding that does not exist.
    return false;
  }
}

/**
 * A decoder for the file names of one folder or zip. Neither records its code page, so the names that
 * are not UTF-8 are judged together. A wrong guess garbles a name and changes no score.
 */
export function nameDecoder(names: readonly Buffer[]): (name: Buffer) => string {
  const legacy = names.filter((name) => !isUtf8(name)).slice(0, 1000);
  const encoding = codePageOfNames(Buffer.concat(legacy.flatMap((name) => [name, Buffer.from('\n')])));
  return (name) => (isUtf8(name) ? name.toString() : decodeText(name, { encoding }).text).normalize();
}

/**
 * Guesses the code page of file names. Windows writes a zip's names in the code pages of DOS, where letters start at
 * 0x80 and not at 0xc0.
 */
function codePageOfNames(names: Buffer): string {
  if (isShiftJis(names)) return 'shift_jis';
  const bytes = names.toString('latin1');
  if (/[\x80-\xff]{3}/.test(bytes) && !/[\xb0-\xdf\xf2-\xff]/.test(bytes)) return 'cp866';
  const { encoding } = decodeText(names);
  return encoding !== 'gb18030' && /[\x80-\xa5]/.test(bytes) ? 'cp850' : encoding;
}
