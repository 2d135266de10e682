/** Turns a `Result` into the results.json that Gradescope reads. */
import { describeResult } from '../../report/terminal.js';
import type { Feedback, GroupResult, Result, TestResult } from '../../result/result.js';
import { forStudent } from '../../result/student-view.js';
import { firstFailure, testsOf } from '../../result/tally.js';
import { describeFailure } from '../../tasks/findings.js';
import type { TaskKind } from '../../tasks/task.js';
import { kindOf } from '../../tasks/tasks.js';
import { printable } from '../../text/printable.js';
import { capitalised, points } from '../../text/words.js';
import { VERDICT_NAMES } from '../../verdict.js';

/** Output is always plain text, so that nothing a program prints becomes markup. */
interface Output {
  readonly output: string;
  readonly output_format: 'text';
}

interface GradescopeTest extends Output {
  readonly number: string;
  readonly name: string;
  readonly score: number;
  readonly max_score: number;
  readonly status: 'passed' | 'failed';
  readonly visibility: 'visible' | 'after_published';
}

interface GradescopeResults extends Output {
  readonly score: number;
  readonly stdout_visibility: 'hidden';
  readonly tests: readonly GradescopeTest[];
}

const OUT_OF_TIME =
  'The autograder stopped before it had run every test. Those that were not run earn nothing.';

/**
 * `unfinished` names the groups that are not yet judged.
 * Throws for a `judge-error`: every results.json holds a score, and that verdict has none.
 */
export function gradescopeResults(
  whole: Result,
  feedback: Feedback,
  unfinished: readonly string[] = [],
): GradescopeResults {
  if (whole.verdict === 'judge-error') throw new Error(whole.message);
  const result = forStudent(whole, feedback);
  const cutShort = result.groups.some(({ name, hidden }) => !hidden && unfinished.includes(name));
  return {
    score: result.score,
    output: (cutShort ? `${OUT_OF_TIME}\n\n` : '') + summaryOf(result, cutShort),
    output_format: 'text',
    stdout_visibility: 'hidden',
    // Credit is earned by group, so each group is one of Gradescope's tests.
    tests: result.groups.map((group, index) => {
      const tests = testsOf(result, group);
      return {
        number: String(index + 1),
        name: group.name,
        score: group.score,
        max_score: group.maxScore,
        status: tests.every(({ verdict }) => verdict === 'accepted') ? 'passed' : 'failed',
        visibility: group.hidden ? 'after_published' : 'visible',
        output:
          (unfinished.includes(group.name) ? `${OUT_OF_TIME}\n\n` : '') +
          describeGroup(kindOf(result), group, tests),
        output_format: 'text',
      };
    }),
  };
}

/**
 * Students see the summary at once, so it leaves out the hidden groups, which Gradescope holds back until grades
 * are published.
 */
function summaryOf(result: Result, cutShort: boolean): string {
  const groups = result.groups.filter(({ hidden }) => !hidden);
  if (groups.length === result.groups.length) return describeResult(result);
  const tests = groups.flatMap((group) => testsOf(result, group));
  const failed = firstFailure(tests) ?? (cutShort ? 'time-limit' : undefined);
  const ran = result.verdict !== 'compile-error' && result.verdict !== 'no-submission';
  const open: Result = {
    ...result,
    ...(ran &&
      failed === undefined && {
        verdict: 'accepted',
        diagnosis: undefined,
        counterexample: undefined,
        growth: undefined,
        obstacle: undefined,
      }),
    ...(failed !== undefined && { verdict: failed }),
    score: groups.reduce((sum, { score }) => sum + score, 0),
    maxScore: groups.reduce((sum, { maxScore }) => sum + maxScore, 0),
    groups,
    tests,
  };
  return `${describeResult(open)}\n\nThis leaves out the hidden tests, which count towards your grade too.`;
}

function describeGroup(kind: TaskKind, { about, parts }: GroupResult, tests: readonly TestResult[]): string {
  const shares = parts.map(
    ({ part, score, maxScore }) => `${capitalised(part)} ${points(score)} of ${points(maxScore)}`,
  );
  const lines = tests.flatMap((test) => [
    `${test.name}: ${VERDICT_NAMES[test.verdict]}`,
    ...(test.verdict === 'skipped' ? [] : describeFailure(kind, test, 2)).map((line) => `  ${line}`),
  ]);
  return printable([about, shares.join(', '), '', ...lines].join('\n').trim());
}
