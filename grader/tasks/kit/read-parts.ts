/** Reads the parts of an answer in turn, and says so when a count disagrees with the list after it. */
import { range } from '../../../problems/generators/family.js';
import type { Format, Values } from '../format.js';
import { readByPattern, type PatternValues } from '../pattern.js';
import { Tokens } from '../tokens.js';
import { readFormat } from './read-format.js';

export interface PartsForm {
  /** In the order in which they are printed. */
  readonly parts: readonly string[];
  /** The words around the first number, as plain text: "Max flow: {value}". */
  readonly pattern?: string;
}

/** How to read each part, given those before it. A part that cannot be read is undefined. */
export type PartReaders<Answer> = {
  readonly [Part in keyof Answer]?: (tokens: Tokens, before: Answer) => Answer[Part];
};

/** Trying other counts means reading the answer again, so it is done only up to this many bytes. */
const LONGEST_RECOUNTED = 100_000;

/**
 * Reads as many parts as it can. `tokens` then holds the faults. `looksRight` says whether each item of an
 * answer's lists has the look of one, which tells a wrong count from a part that is missing.
 */
export function readParts<Answer extends object>(
  tokens: Tokens,
  form: PartsForm,
  readers: PartReaders<Answer>,
  looksRight: (answer: Answer) => boolean = () => true,
): Answer {
  const { start, line, bytes } = tokens.scanner;
  const { answer, lacksWholePart } = readInTurn(tokens, form, readers);
  const isLastCase = tokens.place?.last ?? true;
  if (!tokens.lost || !isLastCase || bytes.length - start > LONGEST_RECOUNTED) return answer;
  if (lacksWholePart && looksRight(answer)) return answer;

  // A count is blamed only if putting one other number in its place makes the whole answer readable.
  const counts = tokens.counts.filter((each) => each.start >= start);
  const firstAndLastThree = counts.filter((_, index) => index === 0 || index >= counts.length - 3);
  for (const stated of firstAndLastThree) {
    const [before, after] = [bytes.toString('utf8', start, stated.start), bytes.toString('utf8', stated.end)];
    const listed = likelyLengths(after).find((length) => {
      const repaired = Object.assign(new Tokens(before + length + after, line), { place: tokens.place });
      const reread = readInTurn(repaired, form, readers).answer;
      return repaired.faults.length === 0 && looksRight(reread);
    });
    if (listed === undefined) continue;
    tokens.faults.splice(0, Infinity, { ...stated.asFault, listed });
    break;
  }
  return answer;
}

function readInTurn<Answer extends object>(
  tokens: Tokens,
  { parts, pattern }: PartsForm,
  readers: PartReaders<Answer>,
): { answer: Answer; lacksWholePart: boolean } {
  const answer: Record<string, unknown> = {};
  let lacksWholePart = false;
  for (const part of parts) {
    if (tokens.lost) break;
    lacksWholePart = !tokens.more;
    answer[part] = readers[part as keyof Answer]!(tokens, answer as Answer);
  }
  const proseMayFollow = pattern !== undefined && parts.length === 1;
  const last = parts.at(-1);
  if (last && !tokens.lost && !proseMayFollow && !tokens.endsAfter(last)) answer[last] = undefined;
  return { answer: answer as Answer, lacksWholePart };
}

/** Guesses the length of the list at the start of `rest`, from the tokens on one line or from the number of lines. */
function likelyLengths(rest: string): number[] {
  const [own = '', ...following] = rest.split('\n');
  const lines = following.filter((line) => line.trim());
  const widthOf = (line = '') => line.match(/\S+/g)?.length ?? 0;
  if (widthOf(own) > 0) return [widthOf(own)];
  // Up to four lines may belong to later parts, and an item may take two lines.
  const lineCounts = range(5).map((later) => lines.length - later);
  const lengths = [widthOf(lines[0]), ...lineCounts, ...lineCounts.map((total) => total / 2)];
  return [...new Set(lengths)].filter((length) => Number.isInteger(length) && length >= 0);
}

/** Reads the blocks of one part of an answer by its format. Returns undefined after a fault. */
export function readPart(tokens: Tokens, format: Format, part: string, known: Values): Values | undefined {
  const blocks = format.blocks.filter((block) => block.part === part);
  const values = readFormat(tokens, format, { ...known }, blocks);
  return tokens.lost ? undefined : values;
}

/** Reads a whole number, by itself or in a pattern. With `countsList`, it is also the length of the list after it. */
export function readNumber(
  tokens: Tokens,
  what: string,
  { pattern, countsList }: { pattern?: string; countsList?: boolean },
  values: PatternValues = {},
): number | undefined {
  const bare = (cursor: Tokens) => (countsList ? cursor.count(() => what) : cursor.integer(() => what));
  const number = pattern === undefined ? bare(tokens) : readByPattern(tokens, pattern, values, bare);
  tokens.lost ||= number === undefined;
  return number;
}
