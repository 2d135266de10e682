/** Rewrites a problem's tests for the audit, in the input format that the known programs read: that of the task's standard problem. */
import type { Problem, Test } from '../problem/problem.js';
import type { TestCase } from '../tasks/attempt.js';
import type { Task } from '../tasks/task.js';

export interface AuditCase {
  readonly test: Test;
  readonly testCase: TestCase;
  /** Whether the case is within the limits that every known program was written for. */
  readonly ordinary: boolean;
}

export function auditCasesOf({ tests }: Problem, standard: Problem): Promise<AuditCase[]> {
  return Promise.all(tests.map(async (test) => auditCase(test, await test.testCase(), standard)));
}

/** The tests of `standard` that keep the other problem's limits. Each is passed through that problem's format, which may merge edges. */
export async function adoptable(standard: Problem, { task }: Problem): Promise<AuditCase[]> {
  const cases = [];
  for (const test of standard.tests) {
    const adopted = converted(await test.testCase(), task);
    if (!task.violation(adopted)) cases.push(auditCase(test, adopted, standard));
  }
  return cases;
}

function auditCase(test: Test, own: TestCase, { task }: Problem): AuditCase {
  const testCase = converted(own, task);
  return { test, testCase, ordinary: !task.violation(testCase) };
}

function converted(testCase: TestCase, task: Task): TestCase {
  return task.convert?.(testCase) ?? testCase;
}

/** The problem as the known programs can take it: a test for each case, on the standard streams, with no driver. */
export async function caseByCase(problem: Problem): Promise<Problem> {
  const plain = { ...problem, delivery: {}, drivers: [] };
  const { single } = problem.task;
  if (!single) return plain;
  const tests: Test[] = [];
  for (const test of problem.tests) {
    for (const [index, each] of single.casesOf(await test.testCase()).entries())
      tests.push({ ...test, name: `${test.name}#${index + 1}`, testCase: () => Promise.resolve(each) });
  }
  return { ...plain, task: single.task, tests };
}

/** Each end of a limit that none of the cases reaches, such as "500 nodes". */
export function limitsNotReached({ measures = [] }: Task, cases: readonly TestCase[]): string[] {
  return measures.flatMap((measure) => {
    const { noun, isAmount, range: limit } = measure;
    return [...new Set([limit.min, limit.max])]
      .filter((end) => !cases.some((testCase) => measure.of(testCase).includes(end)))
      .map((end) => (isAmount ? `a ${noun} of ${end}` : `${end} ${noun}`));
  });
}
