/**
 * Reads the value from an answer that is a sentence, by the problem's `answer.pattern`. Patterns are plain text and
 * not regular expressions, so none can be slow.
 */
import { LONGEST_NUMBER, parseDecimal } from '../text/decimal.js';
import { escapeRegExp } from '../text/patterns.js';
import { listed } from '../text/words.js';
import { Tokens } from './tokens.js';

export type PatternValues = Readonly<Record<string, string | number>>;

/** Says why `pattern` cannot be used. `names` are the placeholders that the task fills in. */
export function patternFault(pattern: string, names: readonly string[]): string | undefined {
  if (pattern.split('{value}').length !== 2)
    return 'a pattern is plain text with {value} in it once, such as "Max flow: {value}", not a regular expression';
  const known = ['value', 'case', ...names].map((name) => `{${name}}`);
  const unknown = pattern.match(/\{\w*\}/g)?.find((name) => !known.includes(name));
  return unknown && `a pattern can hold ${listed(known)}, but not ${unknown}`;
}

/** Replaces the placeholders that have a value, and leaves the others. */
export function fillPattern(pattern: string, values: PatternValues): string {
  return pattern.replace(/\{(\w+)\}/g, (whole, name: string) => String(values[name] ?? whole));
}

const GAP = '\\s{0,200}';
const DIGITS = `\\d{1,${LONGEST_NUMBER}}`;
const DECIMAL = `[+-]?(?:${DIGITS}(?:\\.${DIGITS})?|\\.${DIGITS})(?:e[+-]?${DIGITS})?`;
// The guards at both ends keep 1,000, 1/2 and 0x17 from being read in part.
const NUMBER = `(?<![\\d+-]|\\d[.,/])(${DECIMAL})(?!\\d|[.,/]\\d)`;

/** Matches a pattern in any case and spacing, and captures the value. A name that is not filled in is any word. */
function matcherOf(pattern: string): RegExp {
  const [before = [], after = []] = pattern
    .split('{value}')
    .map((text) => text.match(/\{\w+\}|[\p{L}\p{N}]+|\S/gu) ?? [])
    .map((words) => words.map((word) => (/^\{\w/.test(word) ? '\\w{1,20}' : escapeRegExp(word))));
  // A match must not start or end in the middle of a word or a number.
  const mayStartWithDigit = /^(\d|\\w)/.test(before[0] ?? '');
  const opening = before.length === 0 ? '(?<![\\w.])' : mayStartWithDigit ? '(?<!\\d)' : '';
  const closing = after.length === 0 ? '(?!\\w)' : '';
  return new RegExp(opening + [...before, NUMBER, ...after].join(GAP) + closing, 'gi');
}

/**
 * Gives `read` the number in the pattern, and moves past it. In a run of one case every match must give the same
 * value, or a program could print them all. Among several, each case has the next match, and none may be left over.
 */
export function readByPattern<Value>(
  tokens: Tokens,
  pattern: string,
  values: PatternValues,
  read: (number: Tokens) => Value | undefined,
): Value | undefined {
  const { place } = tokens;
  const filled = fillPattern(pattern, { ...values, case: place?.number ?? 1 });
  const output = tokens.rest();
  const lineAt = (offset: number) => tokens.scanner.line + output.slice(0, offset).split('\n').length - 1;
  const sameValue = new Set<string>();
  const meaning = (number: string) => JSON.stringify(parseDecimal(number));
  let last: RegExpExecArray | undefined;
  for (const match of output.matchAll(matcherOf(filled))) {
    const number = match[1]!;
    if (last && !sameValue.has(number) && meaning(number) !== meaning(last[1]!))
      return tokens.fail('one value only, but an earlier line gave another', number, lineAt(match.index));
    sameValue.add(number);
    last = match;
    if (place) break;
  }
  if (!last) {
    const line = tokens.more ? output.split('\n', 1)[0]!.trimEnd() : null;
    return tokens.fail(`"${filled.trim().replace(/\s+/g, ' ').replace('{value}', '<value>')}"`, line);
  }
  const end = last.index + last[0].length;
  const surplus = place?.last && matcherOf(pattern).exec(output.slice(end));
  if (surplus)
    return tokens.fail('no further answer after the last case', surplus[0], lineAt(end + surplus.index));
  const number = new Tokens(last[1]!, lineAt(last.index + last[0].lastIndexOf(last[1]!)));
  const value = read(number);
  tokens.faults.push(...number.faults);
  tokens.skip(output.slice(0, end));
  return value;
}
