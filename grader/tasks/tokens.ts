/**
 * A cursor that reads a program's output as tokens, and records what cannot be read. The answers to several cases
 * share one cursor.
 */
import { parseDecimal, wholeUnits } from '../text/decimal.js';
import { shorten } from '../text/printable.js';
import { scannable, Scanner } from '../text/scanner.js';

export interface Malformed {
  readonly kind: 'malformed-output';
  /** Counted from 1. */
  readonly line: number;
  /** The token that could not be read, or null if the output ended too soon. */
  readonly token: string | null;
  /** A noun phrase: "the flow on edge 3 of 5 (1→2)". */
  readonly expected: string;
  /** Set when `token` is a count that disagrees with the list after it: how many items that list has. */
  readonly listed?: number;
  /** For an output that an adapter has read: the sentence to show in place of the line and the token. */
  readonly message?: string;
  readonly forStaff?: string;
}

/** Says what should have come. It is a function, so that the text is built only when there is a fault. */
export type Expected = () => string;

/** Each reader moves past the current token if it fits. Otherwise it records a fault, and gives undefined. */
export class Tokens {
  readonly scanner: Scanner;
  readonly faults: Malformed[] = [];
  /** Each count that has been read: where its bytes are, and the fault to report if it turns out wrong. */
  readonly counts: { start: number; end: number; readonly asFault: Malformed }[] = [];
  /** False once the text has ended. */
  more: boolean;
  /** True after a fault, when the remaining tokens can no longer be matched to the fields of the format. */
  lost = false;
  /** Set where a run holds several cases: the one that is being read, counted from 1. */
  place?: { readonly number: number; readonly last: boolean };

  /** `written` is the output as it came. As bytes it must be `scannable`. */
  constructor(
    readonly written: string | Buffer,
    line = 1,
  ) {
    this.scanner = new Scanner(typeof written === 'string' ? scannable(written) : written, line);
    this.more = this.scanner.next();
  }

  advance(): void {
    this.more = this.scanner.next();
  }

  fail(
    expected: string,
    token = this.more ? this.scanner.text() : null,
    line = this.scanner.line,
  ): undefined {
    this.lost = true;
    this.faults.push({ kind: 'malformed-output', line, token: token && shorten(token), expected });
    return undefined;
  }

  integer(expected: Expected, least = -Infinity): number | undefined {
    const { scanner } = this;
    const decimal = scanner.whole < 0 ? parseDecimal(scanner.text()) : undefined;
    const number = scanner.whole < 0 ? decimal && wholeUnits(decimal, 0) : scanner.whole;
    if (number === undefined || number < least) return this.fail(expected());
    this.advance();
    return number;
  }

  /** Reads plain digits from `least` to `most`. `range` words the bounds for a fault. */
  within(expected: Expected, least: number, most: number, range?: string): number {
    const { whole } = this.scanner;
    if (whole < least || whole > most) this.fail(`${expected()}, ${range ?? `from ${least} to ${most}`}`);
    this.advance();
    return whole;
  }

  /** Reads the length of the list that follows. */
  count(expected: Expected, least = 0): number | undefined {
    const { start, end, line } = this.scanner;
    const stated = this.integer(expected, least);
    const asFault = { kind: 'malformed-output', line, token: String(stated), expected: expected() } as const;
    if (stated !== undefined) this.counts.push({ start, end, asFault });
    return stated;
  }

  /** Moves past one of the `words`, which the format fixes. */
  literal(...words: string[]): void {
    if (words.includes(this.scanner.text())) this.advance();
    else this.fail(`"${words[0]}"`);
  }

  /** Passes over lines that start with the token `mark`. False at the end of the text. */
  skipComments(mark: string | undefined): boolean {
    while (mark !== undefined && this.scanner.text() === mark) this.restOfLine();
    return this.more;
  }

  /** The text from the current token to the end of its line. */
  restOfLine(): string {
    const { bytes, start } = this.scanner;
    this.scanner.skipLine();
    const text = bytes.toString('utf8', start, this.scanner.end).trim();
    this.advance();
    return text;
  }

  word(expected: Expected): string | undefined {
    if (!this.more) return this.fail(expected());
    const word = this.scanner.text();
    this.advance();
    return word;
  }

  /** Checks that only other cases' answers follow `part`, the last part of this answer. Anything else is a fault. */
  endsAfter(part: string): boolean {
    if (this.place && !this.place.last) return true;
    if (this.more) this.fail(`the end of the output, after the ${part}`);
    return !this.more;
  }

  /** The text from the current token on, or its first `bytes`. */
  rest(bytes = Infinity): string {
    const { bytes: all, start } = this.scanner;
    return all.toString('utf8', start, Math.min(all.length, start + bytes));
  }

  /** Moves past `text`, which is the beginning of `rest()`. */
  skip(text: string): void {
    this.scanner.end = this.scanner.start + Buffer.byteLength(text);
    this.scanner.line += text.split('\n').length - 1;
    this.advance();
  }
}
