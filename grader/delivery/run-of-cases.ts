/**
 * Joins several cases into one input, called a run, splits such a file into its cases, and assesses a program's
 * answers to them.
 */
import { InputError } from '../input-error.js';
import type { Assessment, TestCase } from '../tasks/attempt.js';
import { fileError, tokensOfFile } from '../tasks/file-tokens.js';
import type { Task, TestFile } from '../tasks/task.js';
import { Tokens } from '../tasks/tokens.js';
import type { Sequence } from './settings.js';

export interface RunOfCases extends TestCase {
  readonly cases: readonly TestCase[];
  /** Tells the instructor what was assumed about the run's file, where that is known only once the test is built. */
  readonly notice?: string;
}

export interface RunAssessment extends Assessment {
  /** Holds an assessment for each case whose answer could be read. */
  readonly cases: readonly Assessment[];
}

export function runOf(cases: readonly TestCase[], { counted, end }: Sequence): RunOfCases {
  const texts = cases.map(({ input }) => (input.endsWith('\n') ? input : `${input}\n`));
  const countLine = counted ? `${cases.length}\n` : '';
  const closingLine = end.length > 0 ? `${end.join(' ')}\n` : '';
  return {
    cases,
    input: countLine + texts.join('') + closingLine,
    size: cases.reduce((total, { size }) => total + size, 0),
  };
}

/** Whether a case begins like the closing line, so that a right program would stop at it. */
export function looksLikeEnd(text: string, { counted, end }: Sequence): boolean {
  const opening = text.slice(0, 1000).trimStart().split(/\s+/);
  return !counted && end.length > 0 && end.every((token, index) => token === opening[index]);
}

/** A part is right only if it is right in every case. */
export async function assessRun(task: Task, { cases }: RunOfCases, output: Tokens): Promise<RunAssessment> {
  const each: Assessment[] = [];
  for (const [index, testCase] of cases.entries()) {
    if (output.lost) break;
    output.place = { number: index + 1, last: index === cases.length - 1 };
    output.faults.length = 0;
    each.push(await task.assess(testCase, output));
  }
  const isRight = (part: string) => each.length === cases.length && each.every(({ right }) => right[part]);
  return {
    verdict: each.find(({ verdict }) => verdict !== 'accepted')?.verdict ?? 'accepted',
    right: Object.fromEntries(task.parts.map((part) => [part, isRight(part)])),
    findings: each.flatMap(({ findings }, index) =>
      cases.length > 1 ? findings.map((finding) => ({ ...finding, case: index + 1 })) : findings,
    ),
    findingCount: each.reduce((total, { findingCount }) => total + findingCount, 0),
    cases: each,
  };
}

/** Splits an instructor's file into a file for each case, with the line on which that case starts. */
export function splitFile(
  { file, bytes }: TestFile,
  task: Task,
  sequence: Sequence,
): (TestFile & { line: number })[] {
  const tokens = tokensOfFile(bytes, file);
  const { scanner } = tokens;
  const count = sequence.counted ? tokens.integer(() => 'the number of cases', 1) : undefined;
  const cases = [];
  const another = () =>
    sequence.counted ? cases.length < count! : tokens.more && !looksLikeEnd(tokens.rest(1000), sequence);
  while (!tokens.lost && another()) {
    const { start, line } = scanner;
    task.skipCase!(tokens);
    cases.push({ file, line, bytes: scanner.bytes.subarray(start, scanner.start) });
  }
  for (const token of sequence.end) {
    if (scanner.text() === token) tokens.advance();
    else tokens.fail(`the closing line "${sequence.end.join(' ')}"`);
  }
  if (tokens.more) tokens.fail('the end of the file, after the last case');
  if (tokens.lost) throw fileError(tokens, file);
  if (cases.length === 0) throw new InputError('this file holds no case', { file });
  return cases;
}
