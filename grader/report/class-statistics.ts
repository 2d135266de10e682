/** Computes the figures on the class page. Callers pass only graded results, because a `judge-error` has no score. */
import { groupBy } from '../group-by.js';
import type { Result } from '../result/result.js';
import { hasFailed, percentOf } from '../result/tally.js';

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return mean(sorted.slice(Math.floor((sorted.length - 1) / 2), Math.floor(sorted.length / 2) + 1));
}

/** How many students scored 0 to under 10%, 10 to under 20% and so on. Full marks are a band of their own. */
export function distribution(graded: readonly Result[]): number[] {
  const bands = Array<number>(11).fill(0);
  for (const result of graded) {
    bands[result.score >= result.maxScore ? 10 : Math.min(9, Math.floor(percentOf(result) / 10))]!++;
  }
  return bands;
}

interface TestRecord {
  readonly name: string;
  readonly group: string;
  about?: string;
  /** How many programs it was run on. A skipped test says nothing about how hard it is. */
  ran: number;
  failed: number;
}

/** Returns the tests that anyone failed, with the most often failed first. */
export function hardestTests(graded: readonly Result[]): TestRecord[] {
  const records = new Map<string, TestRecord>();
  for (const { tests } of graded) {
    for (const test of tests) {
      if (test.verdict === 'skipped') continue;
      const record = records.get(test.name) ?? { name: test.name, group: test.group, ran: 0, failed: 0 };
      records.set(test.name, record);
      record.about ??= test.about;
      record.ran++;
      if (hasFailed(test)) record.failed++;
    }
  }
  return [...records.values()]
    .filter(({ failed }) => failed > 0)
    .sort((a, b) => b.failed - a.failed || a.ran - b.ran);
}

/** Groups the results by a key, with the largest group first. Results with no key are left out. */
export function largestGroups(
  results: readonly Result[],
  keyOf: (result: Result) => string | undefined,
): Result[][] {
  const sets = groupBy(results, keyOf);
  sets.delete(undefined);
  return [...sets.values()].sort((a, b) => b.length - a.length);
}

/** A program is otherwise right if it failed no more than this share of the tests that it was run on. */
const FEW_FAILURES = 0.1;
/** A test is suspect if it fails this share of the otherwise right programs, and at least LEAST_PROGRAMS of them. */
const NEARLY_ALL = 0.8;
const LEAST_PROGRAMS = 3;

/** The tests that nearly every otherwise right program fails, each with those programs. Such a test may be unfair. */
export function suspectTests(graded: readonly Result[]): { test: TestRecord; failedBy: Result[] }[] {
  const otherwiseRight = graded.filter(({ tests }) => {
    const ran = tests.filter(({ verdict }) => verdict !== 'skipped');
    return ran.filter(hasFailed).length <= Math.max(1, FEW_FAILURES * ran.length);
  });
  return hardestTests(otherwiseRight)
    .filter(({ failed, ran }) => failed >= LEAST_PROGRAMS && failed >= NEARLY_ALL * ran)
    .map((test) => ({
      test,
      failedBy: otherwiseRight.filter(({ tests }) =>
        tests.some((each) => each.name === test.name && hasFailed(each)),
      ),
    }));
}
