/**
 * Looks at an instructor's test files for `init --from`, and proposes the keys of problem.yaml that are worth
 * trying on them.
 */
import { groupBy } from '../../group-by.js';
import { tokensOf, withoutSeparators, type Format } from '../../tasks/format.js';

export function linesIn(text: string): string[][] {
  return text
    .split('\n')
    .map((line) => line.match(/\S+/g) ?? [])
    .filter(([first]) => first && !first.startsWith('#'));
}

/**
 * Returns the lines of the longest input among those whose first line has the commonest width, so that one odd
 * file does not mislead.
 */
export function typicalLines(texts: readonly string[]): string[][] {
  const byWidth = groupBy(texts, (text) => linesIn(text.slice(0, 10_000))[0]?.length);
  const [most] = [...byWidth.values()].sort((a, b) => b.length - a.length);
  return linesIn(longestOf(most!).slice(0, 100_000));
}

export function longestOf(texts: readonly string[]): string {
  return texts.reduce((a, b) => (b.length > a.length ? b : a), '');
}

/** Whether the first lines have as many tokens as the format's, up to and including its first repeated line. */
export function startsLike(format: Format, lines: readonly (readonly string[])[]): boolean {
  const widths = lines
    .filter(([first]) => first !== format.comment)
    .slice(0, format.blocks.length)
    .map((line) => withoutSeparators(line.join(' '), format).match(/\S+/g)?.length);
  const opening = format.blocks.slice(0, format.blocks.findIndex(({ times }) => times !== undefined) + 1);
  return opening.every((block, line) => {
    const pieces = tokensOf(block, format);
    // A list, or a name by itself, can be of any width.
    const isFree = pieces.some(
      (piece) =>
        typeof piece !== 'string' &&
        (piece.shows === 'items' || (pieces.length === 1 && format.fields[piece.name]!.type === 'word')),
    );
    return isFree || (widths[line] ?? pieces.length) === pieces.length;
  });
}

/** The ways in which one file could hold several cases, or only one. */
export function sequencesOf(texts: readonly string[]): { cases?: 'count' | 'until-end'; end?: string }[] {
  const [end, other] = new Set(texts.map((text) => linesIn(text.slice(-200)).at(-1)?.join(' ')));
  // A closing line is the same in every file, and is zeros, minus ones or a word.
  const closing = other === undefined && end !== undefined && /^((0|-1) ?)+$|^[a-z#*]+$/i.test(end);
  return [
    {},
    { cases: 'count' },
    { cases: 'until-end' },
    ...(closing ? [{ cases: 'until-end' as const, end }] : []),
  ];
}

/**
 * Proposes an `answer.pattern` for each line that has words and a number, with that number as the value. The
 * line's other numbers are tried as every other placeholder.
 */
export function patternsIn(answer: string): string[] {
  const lines = answer
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  const worded = lines.flatMap((line, index) =>
    /\p{L}/u.test(line) ? [line, `${line}\n${lines[index + 1] ?? ''}`.trim()] : [],
  );
  const variants = (pieces: readonly string[]): string[] =>
    pieces.length < 2
      ? [...pieces]
      : ['{value}', '{case}', '{s}', '{t}', '{n}', '{m}', pieces[1]!].flatMap((name) =>
          variants(pieces.slice(2)).map((rest) => pieces[0]! + name + rest),
        );
  // Only the first and last lines are used, and only those with at most three numbers, which split into seven pieces.
  return [...new Set([...worded.slice(0, 4), ...worded.slice(-2)])]
    .map((text) => text.split(/(\d+(?:\.\d+)?)/))
    .filter(({ length }) => length <= 7)
    .flatMap(variants)
    .filter((pattern) => pattern.split('{value}').length === 2);
}
