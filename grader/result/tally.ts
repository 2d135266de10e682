/** Counts and classifies the tests and scores of a result, for pages, the terminal and exports. */
import type { GroupResult, Result, TestResult } from './result.js';

/** Whether the program ran on the test and was at fault. */
export function hasFailed({ verdict }: TestResult): boolean {
  return verdict !== 'accepted' && verdict !== 'skipped' && verdict !== 'judge-error';
}

/** Whether there are tests to show: the program was built and run, and the judge did not fail. */
export function wasTested({ verdict, tests }: Result): boolean {
  return verdict !== 'judge-error' && tests.some((test) => test.verdict !== 'skipped');
}

/** Whether a test's result holds more than its verdict. */
export function hasDetails({ findings, message, transcript }: TestResult): boolean {
  return findings.length > 0 || Boolean(message ?? transcript);
}

/** The verdict of the first test that was run and not accepted. */
export function firstFailure(tests: readonly TestResult[]) {
  return tests.map(({ verdict }) => verdict).find((each) => each !== 'accepted' && each !== 'skipped');
}

export function passedOf(tests: readonly TestResult[]): number {
  return tests.filter(({ verdict }) => verdict === 'accepted').length;
}

export function testsOf({ tests }: Result, { name }: GroupResult): TestResult[] {
  return tests.filter(({ group }) => group === name);
}

export function percentOf({ score, maxScore }: Pick<Result, 'score' | 'maxScore'>): number {
  return maxScore > 0 ? Math.round((10_000 * score) / maxScore) / 100 : 0;
}

export function creditLevel({
  score,
  maxScore,
}: Pick<Result, 'score' | 'maxScore'>): 'full' | 'some' | 'none' {
  if (score >= maxScore) return 'full';
  return score > 0 ? 'some' : 'none';
}
