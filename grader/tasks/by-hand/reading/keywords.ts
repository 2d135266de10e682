/** Finds what a typed line is about, from the words that it starts with. This file also runs in a browser. */
import { plain } from './tokens.js';

export type Topic =
  | 'given-residual'
  | 'steps'
  | 'amount'
  | 'residual'
  | 'final-residual'
  | 'flow'
  | 'value'
  | 'cut'
  | 'sink-side';

const WORD_END = '(?!\\p{L})';
const STEP = '(?:augmenting )?(?:paths?|steps?|iterations?|rounds?|augmentations?)';
const ORDINAL = '(?:first|second|third|fourth|fifth|sixth|next|last|\\d(?:st|nd|rd|th))';
const AFTER = `(?: after (?:${STEP} )?#?\\d+)?`;
const RESIDUAL = 'residuals?(?: (?:network|graph|matrix|capacities|arcs?|edges?))?';
const GIVEN = '(?:given|initial|starting|start)';
const MINIMUM_CUT = '(?:min(?:imum|imal)?[ .-]*)?(?:s-t )?cut';
const MAXIMUM = '(?:(?:final )?max(?:imum|imal)?[ .-]*|total |final )';

/** The first pattern that fits counts. "flow" and "max flow" start either a table or the value. */
const KEYWORDS = (
  [
    [
      'given-residual',
      `(?:${GIVEN}[ -]${RESIDUAL}|${RESIDUAL} (?:of|for) (?:the )?${GIVEN} flow)${WORD_END}`,
    ],
    ['final-residual', `final ${RESIDUAL}${WORD_END}`],
    ['amount', `residual[\\p{L} ]*[:=] ?(?=min ?[({])`],
    ['residual', `${RESIDUAL}${AFTER}${WORD_END}`],
    ['steps', `(?:after |${ORDINAL} )?(?:${STEP}|augment)${WORD_END}`],
    ['amount', `(?:bottleneck|amount|delta|δ|push|send|min(?:imum)? residual)${WORD_END}|min ?(?=[({])`],
    ['sink-side', `sink(?:'s)?[ -]side${WORD_END}|t ?[=:] ?(?=\\{)`],
    ['cut', `(?:source(?:'s)?[ -]side(?: of (?:a |the )?${MINIMUM_CUT})?|${MINIMUM_CUT})${WORD_END}`],
    ['cut', `(?:\\p{L} ?[=:]|reachable[^{]*) ?(?=\\{)`],
    ['value', `${MAXIMUM}?(?:flow ?)?(?:value|total)${WORD_END}|\\|f\\*?\\||v(?:al)?\\(f\\*?\\)`],
    ['flow', `${MAXIMUM}?flows?(?: on (?:each|every|the) edges?)?${AFTER}${WORD_END}`],
  ] as const
).map(([topic, pattern]) => ({ topic, pattern: new RegExp(`^(?:${pattern})`, 'u') }));

/** Words that may come before a keyword. */
const OPENING = /^(?:(?:so|thus|hence|therefore|answer|the|my|one|an?)[ ,:]+)+/;

/** A # before a digit, as in "path #2", starts no comment. */
const COMMENT = /(^| )(#(?!\d)|\/\/).*/;
/** The start of an item in a list, as in "- ", "1. " and "(a) ". */
const BULLET = /^[ "*•-]*(\d+[.)] |\(?[a-z]\) (?=\D))?/;

/** Takes away the marks of Markdown and LaTeX that do not change what a line says. */
function withoutMarkup(line: string): string {
  return line
    .replace(/\{?\\(?:to|(?:long)?(?:right|left)arrow)\b\}?/g, '→')
    .replace(/\\[,; ]/g, ' ')
    .replace(/\*\*|[`$\\]/g, '');
}

/**
 * Splits a line into its topic and the rest, after dropping any comment, markup, bullet or number. A comment that is a
 * Markdown heading, such as "# Paths", still gives a topic.
 */
export function keywordIn(
  typed: string,
  startsWithNode: (text: string) => boolean,
): { topic?: Topic; rest: string } {
  const whole = plain(withoutMarkup(typed));
  const isHeading = /^#+ ?\D/.test(whole);
  const line = (isHeading ? whole.replace(/^#+/, '') : whole)
    .replace(COMMENT, '')
    .replace(BULLET, '')
    .replaceAll('"', '')
    .trim();
  // A node may have a name such as "value", which must not be taken for part of the keyword before it.
  const [, word, tail = ''] = /^(given-residual|residual|flow|cut) (\D.*)/.exec(line) ?? [];
  if (word && !isHeading && startsWithNode(tail)) return { topic: word as Topic, rest: tail };
  const keywordOf = (text: string) => KEYWORDS.find(({ pattern }) => pattern.test(text));
  const opened = keywordOf(line) ? line : line.replace(OPENING, '');
  const found = keywordOf(opened);
  const rest = found ? opened.replace(found.pattern, '').trim() : line;
  if (isHeading && !(found && /^#?\d*:?$/.test(rest))) return { rest: '' };
  return { topic: found?.topic, rest };
}
