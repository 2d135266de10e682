/** Detects a program that prints prompts, labels or a trace around its answer. */
import { range } from '../../../../problems/generators/family.js';
import { oneLine } from '../../../text/printable.js';
import type { Attempt } from '../../attempt.js';
import type { Evidence } from '../../explainer.js';
import type { Cell } from '../../format.js';
import { Tokens } from '../../tokens.js';
import type { Case } from '../case.js';
import type { Definition } from '../definition.js';
import { writeFormat } from '../write-format.js';
import { allWith, firstWith } from './experiments.js';
import type { TaskMistake } from './subject.js';

const WORD = /\p{L}{2,}(?![\p{L}\d]*[.(]\w)/u;
const LETTER_AS_LABEL = /\p{L}(?=\s?[:=[])/u;
const RULE_OR_ARROW = /->|→|[-=*#>]{3,}/u;
/** Matches text for human eyes. `\p{Lo}` is a letter of a script such as Chinese. The tail of a number, as in 1e9, is no text. */
const TEXT = new RegExp(
  `(?<![\\p{L}\\d@.])(?:${WORD.source}|${LETTER_AS_LABEL.source}|\\p{Lo})|${RULE_OR_ARROW.source}`,
  'gu',
);
/** What languages print for a number that went wrong, or for a whole collection. */
const NOT_A_LABEL = /^(?:nan|inf|infinity|none|null|nil|undefined|true|false|object|set|array|deque)$/i;

export function debugOutput<C extends Case>(definition: Definition<C>): TaskMistake<C> {
  const { subject, formats } = definition;
  const rightOutput = ({ testCase }: Attempt<C>) =>
    writeFormat(formats.answer, definition.rightAnswer(testCase));
  const fits = ({ verdict, stdout, assessment }: Attempt<C>) =>
    verdict === 'malformed-output' &&
    (textIn(stdout).length > 0 ||
      assessment?.findings.some((each) => 'token' in each && each.token !== null) === true);

  /** Returns a test of whether a line has only numbers, names from the input and the format's own words. */
  const answerLineTest = (run: Attempt<C>) => {
    const known = new Set(`${run.testCase.input} ${rightOutput(run)}`.split(/[\s,;]+/));
    const isComment = (line: string) => line.split(' ', 1)[0] === formats.answer.comment;
    return (line: string) =>
      isComment(line) || line.split(/\s+/).every((token) => /^[\d.-]*$/.test(token) || known.has(token));
  };
  /** The first line with words that the answer has no place for. */
  const strayText = (run: Attempt<C>) => {
    const isAnswerLine = answerLineTest(run);
    return run.stdout.split('\n').find((line) => !isAnswerLine(line) && textIn(line).length > 0);
  };

  function isRightWhenCleaned(run: Attempt<C>): boolean {
    const lines = run.stdout.trimEnd().split('\n');
    const isAnswerLine = answerLineTest(run);
    const cleanings = [
      lines.filter((line) => textIn(line).length === 0),
      // This drops printed lists and tables too, which have no words.
      lines.filter(isAnswerLine),
      strayText(run) === undefined ? [] : run.stdout.match(/-?[\p{L}\d.]*[\p{L}\d]/gu)!.filter(isAnswerLine),
      strayText(run) === undefined ? [] : numbersIn(run.stdout),
      // These drop a trace of bare numbers. A single extra line is more likely a misread format, so it is not dropped.
      ...range(Math.min(lines.length, 100))
        .slice(2)
        .map((skipped) => lines.slice(skipped)),
    ];
    const isRight = (kept: readonly Cell[]) => definition.assess(run.testCase, new Tokens(kept.join('\n')));
    return cleanings.some((kept) => isRight(kept).verdict === 'accepted');
  }

  /**
   * Whether the value is among the printed numbers or, if no value is asked for, all the answer's numbers are, in
   * order.
   */
  function holdsAnswer(run: Attempt<C>): boolean {
    const value = definition.parts.includes('value') && definition.rightAnswer(run.testCase).value;
    const wanted = value === false ? numbersIn(rightOutput(run)) : [Number(value)];
    let found = 0;
    for (const number of numbersIn(run.stdout)) if (number === wanted[found]) found++;
    return found === wanted.length;
  }

  function proof(witness: Attempt<C>, without: string): Evidence<Attempt<C>> {
    const lines = witness.stdout.split('\n');
    const line = strayText(witness) ?? lines.find((each) => !answerLineTest(witness)(each)) ?? lines[0]!;
    const evidence = [
      `Your program prints more than the answer, as in the line "${oneLine(line.trim())}".`,
      without,
    ];
    return { witness, evidence };
  }

  return {
    title: 'Prompts, labels or debugging text in the output',
    hint: 'The judge reads standard output and expects the answer alone, in the form that the statement gives. Anything meant for human eyes can go to standard error.',
    fits,
    async investigate(probes) {
      // If the answer is meant to contain words, unexpected words are more likely wrong wording than debugging text.
      if ('pattern' in definition.dialect.answer || 'edge' in definition.dialect.answer) return undefined;
      const { eventful, unechoed } = subject.examples();
      const occasions = [...(unechoed[0] ?? []), ...eventful];
      const cleaned = await firstWith(probes, occasions, (run) => fits(run) && isRightWhenCleaned(run));
      if (cleaned) return proof(cleaned, 'With the extra text taken out, the answer is right.');
      const isLabelled = (run: Attempt<C>) => fits(run) && strayText(run) !== undefined && holdsAnswer(run);
      for (const instances of unechoed) {
        const [witness] = (await allWith(probes, instances, isLabelled)) ?? [];
        if (witness) return proof(witness, 'The right result is in there, but the judge cannot pick it out.');
      }
      return undefined;
    },
  };
}

function textIn(output: string): string[] {
  return (output.slice(0, 100_000).match(TEXT) ?? []).filter((word) => !NOT_A_LABEL.test(word));
}

function numbersIn(text: string): number[] {
  return (text.match(/\d+(?:\.\d+)?/g) ?? []).map(Number);
}
