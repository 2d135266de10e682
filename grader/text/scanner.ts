/** Splits bytes into tokens at white space, quickly. */
import { isAscii } from 'node:buffer';
import { LONGEST_NUMBER } from './decimal.js';

const [LF, CR, SPACE, QUOTE, ZERO, BACKSLASH] = [10, 13, 32, 34, 48, 92];

/** Space, tab, line feed, vertical tab, form feed and carriage return. */
function isSpace(byte: number): boolean {
  return byte === SPACE || (byte >= 9 && byte <= CR);
}

/** UTF-8 in which all white space is ASCII, as a Scanner needs it. A byte-order mark becomes a space. */
export function scannable(text: string): Buffer {
  const bytes = Buffer.from(text);
  return isAscii(bytes) ? bytes : Buffer.from(text.replace(/[^\S\t-\r ]+/g, ' '));
}

/**
 * A cursor over tokens that are separated by white space. A token in double quotes may hold spaces. The cursor makes no
 * string unless asked, and reads plain whole numbers as it passes them, which keeps millions of edges cheap. It is a
 * class because V8 inlines a class's methods.
 */
export class Scanner {
  /** The current token's line, counted from 1. Once the text has ended, the last token's. */
  line: number;
  /** The token's value when it is nothing but at most 15 digits, and -1 otherwise. */
  whole = -1;
  start = 0;
  end = 0;

  constructor(
    readonly bytes: Buffer,
    line = 1,
  ) {
    this.line = line;
  }

  /** Moves to the next token. False at the end. */
  next(): boolean {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.end;
    let line = this.line;
    for (; at < length; at++) {
      const byte = bytes[at]!;
      if (!isSpace(byte)) break;
      if (byte === LF) line++;
    }
    this.start = at;
    let whole = 0;
    for (; at < length; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0 || digit > 9) break;
      whole = whole * 10 + digit;
    }
    if (at < length && !isSpace(bytes[at]!)) {
      whole = -1;
      if (at === this.start && bytes[at] === QUOTE) at = this.closingQuote(at);
      while (at < length && !isSpace(bytes[at]!)) at++;
    }
    this.end = at;
    if (at === this.start) {
      this.whole = -1;
      return false;
    }
    this.whole = at - this.start > 15 ? -1 : whole;
    this.line = line;
    return true;
  }

  /** Passes over what is left of the line. */
  skipLine(): void {
    const end = this.bytes.indexOf(LF, this.end);
    this.end = end < 0 ? this.bytes.length : end;
  }

  /** The current token, or enough of it to tell that it is too long to be anything. */
  text(): string {
    return tokenText(this.bytes, this.start, this.end);
  }

  private closingQuote(opening: number): number {
    const { bytes } = this;
    const limit = Math.min(bytes.length, opening + LONGEST_TOKEN);
    for (let at = opening + 1; at < limit && bytes[at] !== LF; at++) {
      if (bytes[at] === QUOTE) return at;
      if (bytes[at] === BACKSLASH && bytes[at + 1] !== LF) at++;
    }
    return opening;
  }
}

const LONGEST_TOKEN = 2 * LONGEST_NUMBER;

export function tokenText(bytes: Buffer, start: number, end: number): string {
  return bytes.toString('utf8', start, Math.min(end, start + LONGEST_TOKEN));
}
